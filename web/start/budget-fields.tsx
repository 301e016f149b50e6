import type { Budget } from "../../client/index.ts";
import { Field } from "../ui/field.tsx";
import { NumberInput } from "../ui/number-input.tsx";

const LIMITS = [
  ["tokens", "Most tokens", 1],
  ["images", "Most images", 1],
  ["usd", "Most US dollars", "any"],
] as const;

export function BudgetFields({
  budget,
  blank = "No limit",
  onChange,
}: {
  budget: Budget;
  blank?: string;
  onChange(budget: Budget): void;
}) {
  return (
    <div class="columns three">
      {LIMITS.map(([unit, label, step]) => (
        <Field key={unit} label={label}>
          <NumberInput
            min={0}
            step={step}
            placeholder={blank}
            value={budget[unit]}
            onChange={(limit) => onChange({ ...budget, [unit]: limit })}
          />
        </Field>
      ))}
    </div>
  );
}
