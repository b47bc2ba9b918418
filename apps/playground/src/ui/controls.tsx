import type { ComponentChildren, VNode } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";

export type Tone = "good" | "warn" | "bad" | "plain";

export function Notice({ tone = "plain", children }: { tone?: Tone; children: ComponentChildren }): VNode {
  return (
    <div class={`notice ${tone}`} role={tone === "bad" ? "alert" : undefined}>
      {children}
    </div>
  );
}

const STATUS_TONES: Record<string, Tone> = { optimal: "good", running: "plain", cancelled: "plain", failed: "bad" };

export function StatusBadge({ status }: { status: string }): VNode {
  return <span class={`badge ${STATUS_TONES[status] ?? "warn"}`}>{status}</span>;
}

export function Swatch({ color }: { color: string }): VNode {
  return <span class="swatch" style={{ background: color }} />;
}

interface SliderProps {
  label: string;
  value: number;
  range: readonly [min: number, max: number, step: number];
  format?: (value: number) => string;
  onChange(value: number): void;
}

export function Slider({ label, value, range, format = String, onChange }: SliderProps): VNode {
  const id = useId();
  return (
    <div class="slider">
      <label for={id}>{label}</label>
      <span>{format(value)}</span>
      <input
        id={id}
        type="range"
        min={range[0]}
        max={range[1]}
        step={range[2]}
        value={value}
        aria-valuetext={format(value)}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
    </div>
  );
}

interface CheckboxProps {
  checked: boolean;
  onChange(checked: boolean): void;
  children: ComponentChildren;
}

export function Checkbox({ checked, onChange, children }: CheckboxProps): VNode {
  return (
    <label class="field">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.currentTarget.checked)} />
      {children}
    </label>
  );
}

interface SelectProps {
  label: string;
  value: string;
  onChange(value: string): void;
  children: ComponentChildren;
}

export function Select({ label, value, onChange, children }: SelectProps): VNode {
  const id = useId();
  return (
    <span class="field">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {children}
      </select>
    </span>
  );
}

export interface MenuItem {
  label: string;
  hint?: string;
  /** Of the group that begins with this item. */
  heading?: string;
  onChoose(): void;
}

/** A button that unfolds a list of actions. Tab and the arrows move through them, and Escape folds it. */
export function Menu({ label, items }: { label: string; items: readonly MenuItem[] }): VNode {
  const [isOpen, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const buttons = (): HTMLElement[] => [...(root.current?.querySelectorAll("button") ?? [])];
  useEffect(() => {
    const closeIfOutside = ({ target }: Event): void => {
      if (!root.current?.contains(target as Node)) setOpen(false);
    };
    const types = ["pointerdown", "focusin"];
    for (const type of types) addEventListener(type, closeIfOutside);
    return () => {
      for (const type of types) removeEventListener(type, closeIfOutside);
    };
  }, []);
  const close = (): void => {
    setOpen(false);
    buttons()[0].focus();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Escape") close();
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    setOpen(true);
    buttons()[buttons().indexOf(event.target as HTMLElement) + step]?.focus();
  };
  return (
    <div class="menu" ref={root}>
      <button
        type="button"
        aria-expanded={isOpen}
        disabled={items.length === 0}
        onClick={() => setOpen(!isOpen)}
        onKeyDown={onKeyDown}
      >
        {label}
      </button>
      {isOpen && (
        <ul>
          {items.map(({ label, hint, heading, onChoose }) => (
            <li key={label}>
              {heading && <small class="heading">{heading}</small>}
              <button
                type="button"
                onKeyDown={onKeyDown}
                onClick={() => {
                  close();
                  onChoose();
                }}
              >
                {label} {hint && <small>{hint}</small>}
              </button>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}

/** Headline figures, each under its name. */
export function Figures({ values }: { values: Record<string, ComponentChildren> }): VNode {
  return (
    <dl class="figures">
      {Object.entries(values).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
