import { Field, Input } from "./field";
import { slugify } from "./format";

interface Named {
  name: string;
  slug: string;
}

interface Props {
  value: Named;
  onChange(value: Named): void;
  placeholder: string;
  slugHint: string;
}

/** The short name follows the name until someone edits it. */
export function NameFields({ value, onChange, placeholder, slugHint }: Props) {
  const follows = value.slug === slugify(value.name);
  return (
    <>
      <Field label="Name">
        <Input
          required
          placeholder={placeholder}
          value={value.name}
          onChange={({ target }) =>
            onChange({ name: target.value, slug: follows ? slugify(target.value) : value.slug })
          }
        />
      </Field>
      <Field label="Short name" hint={`${slugHint} It cannot be changed later.`}>
        <Input
          required
          className="font-mono"
          value={value.slug}
          onChange={({ target }) => onChange({ ...value, slug: target.value })}
        />
      </Field>
    </>
  );
}
