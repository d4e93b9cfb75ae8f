import { html, type TemplateResult } from 'lit';

/** A button that opens the file chooser. It accepts any name, since files are recognised by content. */
export function fileButton(
  id: string,
  label: string,
  onFile: (file: File) => void,
): TemplateResult {
  const choose = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    const [file] = input.files ?? [];
    // Otherwise the same file could not be chosen twice.
    input.value = '';
    if (file) onFile(file);
  };
  return html`<button @click=${() => document.getElementById(id)?.click()}>${label}</button>
    <input id=${id} type="file" hidden @change=${choose} />`;
}
