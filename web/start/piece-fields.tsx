import type { Channel, ContentInput } from "../../client/index.ts";
import { useDesk } from "../shell/desk.ts";
import { Choices } from "../ui/choices.tsx";
import { Field } from "../ui/field.tsx";

export interface FieldsProps {
  input: Partial<ContentInput>;
  onChange(changes: Partial<ContentInput>): void;
}

const IMAGE_COUNTS = [0, 1, 2, 3, 4, 5, 6, 7, 8];

/** What to make from the article, and where to wait. */
export function PieceFields({ input: { channels = [], images = 0, review = [] }, onChange }: FieldsProps) {
  const { about } = useDesk();
  // The server names its channels, and refuses any other.
  const offered = about.channels.map(({ name, label }) => [name as Channel, label] as const);
  return (
    <>
      <div class="columns wide-narrow">
        <Choices
          legend="Posts for"
          options={offered}
          chosen={channels}
          onChange={(chosen) => onChange({ channels: chosen })}
        />
        <Field label={about.illustrator === "cover" ? "Cover images" : "Images"}>
          <select value={images} onChange={(event) => onChange({ images: Number(event.currentTarget.value) })}>
            {IMAGE_COUNTS.map((count) => (
              <option key={count} value={count}>
                {count || "None"}
              </option>
            ))}
          </select>
        </Field>
      </div>
      <Choices
        legend="Wait for a review of"
        hint={review.length === 0 ? "The run will go to the end without asking anyone." : undefined}
        options={[
          ["outline", "Outline"],
          ["article", "Article"],
          ["social", "Each post"],
          ["image", "Each image"],
        ]}
        chosen={review}
        onChange={(chosen) => onChange({ review: chosen })}
      />
    </>
  );
}
