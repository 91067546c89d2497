import { z } from "zod";

const roleField = z.enum([
  ...["button", "link", "tab", "menuitem", "checkbox", "radio", "switch", "option", "treeitem"],
  ...["textbox", "searchbox", "spinbutton", "combobox", "listbox", "slider", "radiogroup", "group"],
  ...["heading", "cell", "row", "table", "alert", "status", "dialog", "img", "listitem", "region", "form", "main"],
] as const);

export const locatorFields = {
  name: z.string().min(1).optional().describe("Its whole accessible name, as the page shows it."),
  role: roleField.optional().describe("Where the name alone fits several."),
  row: z.string().min(1).optional().describe("Whole words in the table row or list item that holds it."),
  column: z.string().min(1).optional().describe("With `row`: the heading of its column."),
  css: z.string().min(1).optional(),
  xpath: z.string().min(1).optional(),
};

export const locatorSchema = z.strictObject(locatorFields);

export type ElementLocator = z.infer<typeof locatorSchema>;
