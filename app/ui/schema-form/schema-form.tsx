import { Field, FieldGroup, Select } from "../field";
import { humanise } from "../format";
import { isObject } from "../json";
import { RowList } from "../row-list";
import { ScalarField, type SchemaFieldProps } from "./scalar-field";
import { asSchema, blankOf, propertiesOf, type Variants, variantsOf, withoutNull, withProperty } from "./schema";

type FormProps = Omit<SchemaFieldProps, "label" | "required">;

function Properties({ schema, value, onChange, secret, enforced = true }: FormProps & { enforced?: boolean }) {
  return propertiesOf(schema)
    .filter(([, property]) => property.const === undefined && !property.readOnly)
    .map(([name, property]) => (
      <SchemaField
        key={name}
        label={property.title ?? humanise(name)}
        schema={withoutNull(property)}
        required={enforced && Boolean(schema.required?.includes(name)) && property.default === undefined}
        secret={secret}
        value={isObject(value) ? value[name] : undefined}
        onChange={(child) => onChange(withProperty(value, name, child))}
      />
    ));
}

function VariantField({
  variants: { tag, options },
  label,
  schema,
  value,
  onChange,
  secret,
}: SchemaFieldProps & { variants: Variants }) {
  const current = value ?? schema.default;
  const chosen = options.find((option) => isObject(current) && option.value === current[tag]);
  return (
    <>
      <Field label={label} hint={chosen?.schema.description ?? schema.description}>
        <Select
          value={chosen ? String(chosen.value) : ""}
          onChange={({ target }) =>
            onChange(blankOf(options.find((option) => String(option.value) === target.value)?.schema ?? {}))
          }
        >
          {!chosen && <option value="">Choose…</option>}
          {options.map((option) => (
            <option key={String(option.value)} value={String(option.value)}>
              {option.schema.title ?? humanise(String(option.value))}
            </option>
          ))}
        </Select>
      </Field>
      {chosen && (
        <Properties
          key={String(chosen.value)}
          schema={chosen.schema}
          value={current}
          onChange={onChange}
          secret={secret}
        />
      )}
    </>
  );
}

/** An optional group that has been emptied again is left out, and asks for none of its fields. */
const isBlank = (value: unknown): boolean => !isObject(value) || Object.keys(value).length === 0;

function SchemaField(props: SchemaFieldProps) {
  const { label, schema, value, onChange, required, secret } = props;
  const variants = variantsOf(schema);
  if (variants) return <VariantField {...props} variants={variants} />;
  const item = asSchema(schema.items);
  if (!schema.properties && !item.properties) return <ScalarField {...props} />;
  // Its fields may each be needed once it is begun, so the group itself says that it can be left out.
  const hint = [!required && !item.properties && "Optional.", schema.description].filter(Boolean).join(" ");
  return (
    <FieldGroup label={label} hint={hint}>
      {item.properties ? (
        <RowList<unknown>
          noun={item.title?.toLowerCase() ?? "entry"}
          rows={Array.isArray(value) ? value : []}
          blank={blankOf(item)}
          onChange={onChange}
        >
          {(row, change) => <Properties schema={item} value={row} onChange={change} secret={secret} />}
        </RowList>
      ) : (
        <div className="space-y-3 border-l-2 pl-3">
          <Properties
            {...props}
            enforced={required || !isBlank(value)}
            onChange={(next) => onChange(required || !isBlank(next) ? next : undefined)}
          />
        </div>
      )}
    </FieldGroup>
  );
}

/** A form drawn from the JSON Schema of an object. What it has no control for is edited as JSON. */
export function SchemaForm(props: FormProps) {
  const variants = variantsOf(props.schema);
  if (!variants) return <Properties {...props} />;
  return <VariantField {...props} variants={variants} label={props.schema.title ?? humanise(variants.tag)} required />;
}
