/** The name that `aria-keyshortcuts` gives to a key press. */
function shortcutOf({ key, shiftKey }: KeyboardEvent): string {
  if (key.length > 1) return (shiftKey ? 'Shift+' : '') + key;
  return key === '=' ? '+' : key.toLowerCase();
}

const takesTyping = (target: EventTarget | null): target is HTMLSelectElement | HTMLInputElement =>
  target instanceof HTMLSelectElement || (target instanceof HTMLInputElement && target.type === 'number');

/** Works the control that claims the key. A list or a field keeps its keys until Escape or Enter. */
export function pressKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (takesTyping(event.target)) {
    if (event.key === 'Escape' || event.key === 'Enter') event.target.blur();
    return;
  }
  const controls = [...document.querySelectorAll<HTMLElement>('[aria-keyshortcuts]')];
  const control = controls.find(({ ariaKeyShortcuts }) => ariaKeyShortcuts === shortcutOf(event));
  if (!control) return;
  event.preventDefault();
  if (takesTyping(control)) control.focus();
  else control.click();
}
