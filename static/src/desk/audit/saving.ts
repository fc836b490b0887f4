import { Refused } from "../../wire/http";

/** Fetched first, so that a refusal is shown on the page and not saved as the file. */
export async function save(address: string, name: string): Promise<void> {
  const response = await fetch(address);
  if (!response.ok) {
    const { code, detail } = await response.json();
    throw new Refused(code, detail);
  }
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}
