import clsx from "clsx";
import { ChevronDown } from "lucide-react";
import { type ComponentProps, createContext, type ReactNode, useContext, useId } from "react";

const FieldContext = createContext<{ id?: string; "aria-describedby"?: string }>({});

interface FieldProps {
  label: string;
  hint?: ReactNode;
  optional?: boolean;
  className?: string;
  children: ReactNode;
}

/** Labels and describes the one control inside it. */
export function Field({ label, hint, optional, className, children }: FieldProps) {
  const id = useId();
  return (
    <div className={clsx("min-w-0 space-y-1", className)}>
      <div className="flex items-baseline justify-between gap-2">
        <label htmlFor={id} className="min-w-0 font-medium">
          {label}
        </label>
        {optional && <span className="text-muted text-xs">Optional</span>}
      </div>
      <FieldContext value={{ id, "aria-describedby": hint ? `${id}-hint` : undefined }}>{children}</FieldContext>
      {hint && (
        <p id={`${id}-hint`} className="text-muted text-xs">
          {hint}
        </p>
      )}
    </div>
  );
}

/** Labels several controls at once. */
export function FieldGroup({ label, hint, children }: Pick<FieldProps, "label" | "hint" | "children">) {
  return (
    <fieldset className="min-w-0">
      <legend className="font-medium">{label}</legend>
      {hint && <p className="text-muted text-xs">{hint}</p>}
      <div className="mt-2 space-y-2">{children}</div>
    </fieldset>
  );
}

export function Input({ className, ...rest }: ComponentProps<"input">) {
  return (
    <input className={clsx("control h-8", className)} autoComplete="off" {...useContext(FieldContext)} {...rest} />
  );
}

interface SearchInputProps extends Omit<ComponentProps<"input">, "onChange"> {
  label: string;
  onChange(text: string): void;
}

export function SearchInput({ label, onChange, ...rest }: SearchInputProps) {
  return (
    <Input
      type="search"
      aria-label={label}
      maxLength={200}
      onChange={({ target }) => onChange(target.value)}
      {...rest}
    />
  );
}

export function Textarea({ className, ...rest }: ComponentProps<"textarea">) {
  return (
    <textarea
      className={clsx(
        "control field-sizing-content block max-h-72 py-1.5",
        rest.rows === 1 ? "resize-none" : "min-h-16",
        className,
      )}
      {...useContext(FieldContext)}
      {...rest}
    />
  );
}

export function Select({ className, ...rest }: ComponentProps<"select">) {
  return (
    <div className={clsx("relative min-w-0", className)}>
      <select className="control h-8 appearance-none truncate pr-7" {...useContext(FieldContext)} {...rest} />
      <ChevronDown className="pointer-events-none absolute top-2.25 right-2 size-3.5 text-muted" />
    </div>
  );
}

interface OneOfProps<Value extends string> extends Omit<ComponentProps<"select">, "value" | "onChange"> {
  /** Each value with its label. */
  options: Record<Value, string>;
  value: Value;
  onChange(value: NoInfer<Value>): void;
}

/** A select over a closed set, which keeps its values' type. */
export function OneOf<Value extends string>({ options, onChange, ...rest }: OneOfProps<Value>) {
  const isOption = (text: string): text is Value => text in options;
  return (
    <Select onChange={({ target }) => isOption(target.value) && onChange(target.value)} {...rest}>
      {Object.entries<string>(options).map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </Select>
  );
}

export function Choice({
  label,
  hint,
  type = "checkbox",
  ...rest
}: { label: ReactNode; hint?: ReactNode } & ComponentProps<"input">) {
  return (
    <label className="flex cursor-pointer items-start gap-2.5">
      <input type={type} className="mt-0.75 size-3.5 shrink-0 accent-brand" {...rest} />
      <span className="min-w-0">
        {label}
        {hint && <span className="block text-muted text-xs">{hint}</span>}
      </span>
    </label>
  );
}
