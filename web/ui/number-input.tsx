import { useState } from "preact/hooks";

interface Props {
  value: number | undefined;
  onChange(value: number | undefined): void;
  min?: number;
  max?: number;
  step?: number | "any";
  required?: boolean;
  placeholder?: string;
}

const toNumber = (text: string) => (text === "" ? undefined : Number(text));

/** Keeps what was typed while it means the same number, so that "0.0" can become "0.05". */
export function NumberInput({ value, onChange, ...rest }: Props) {
  const [typed, setTyped] = useState("");
  function type(text: string) {
    setTyped(text);
    onChange(toNumber(text));
  }
  return (
    <input
      type="number"
      {...rest}
      value={toNumber(typed) === value ? typed : (value ?? "")}
      onInput={(event) => type(event.currentTarget.value)}
    />
  );
}
