import { Icon } from "./icon.tsx";

export function DownloadLink({ href, name }: { href: string; name: string }) {
  return (
    <a class="button quiet" href={href} download={name} aria-label={`Download ${name}`}>
      <Icon name="download" />
      Download
    </a>
  );
}
