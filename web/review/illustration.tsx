export function Illustration({ src, alt }: { src: string; alt?: string }) {
  return (
    <figure class="illustration">
      <img src={src} alt={alt ?? "An illustration whose alt text is not known yet"} />
      {alt && (
        <figcaption dir="auto">
          <strong>Alt text</strong> {alt}
        </figcaption>
      )}
    </figure>
  );
}
