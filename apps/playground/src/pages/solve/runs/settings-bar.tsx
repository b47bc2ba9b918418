import { type CanonicalProblem, type MethodInfo, methods } from "@opt/all";
import type { ComponentChildren, VNode } from "preact";
import { Checkbox, Menu, Select } from "../../../ui/controls.js";
import { kindsOf, suits } from "../problem.js";
import { MAX_RACERS, type Settings } from "../source/link.js";
import { byFamily } from "./families.js";

interface SettingsBarProps {
  settings: Settings;
  problem: CanonicalProblem | undefined;
  onChange(settings: Settings): void;
  /** The button that solves. */
  children: ComponentChildren;
}

const TOLERANCES = [1e-4, 1e-6, 1e-8, 1e-10];

function optionOf({ name, reference }: MethodInfo): VNode {
  return (
    <option key={name} value={name} title={reference}>
      {name}
    </option>
  );
}

export function SettingsBar({ settings, problem, onChange, children }: SettingsBarProps): VNode {
  const change = (part: Partial<Settings>): void => onChange({ ...settings, ...part });
  const [chosen, ...rivals] = settings.methods;
  const kinds = problem ? kindsOf(problem, settings.relax) : [];
  const suitable = methods.filter((method) => suits(method, kinds));
  const others = methods.filter((method) => !suits(method, kinds));
  const spare = rivals.length + 1 < MAX_RACERS ? suitable.filter(({ name }) => !settings.methods.includes(name)) : [];
  return (
    <div class="bar settings">
      {children}
      <Select label="Method" value={chosen} onChange={(name) => change({ methods: [...new Set([name, ...rivals])] })}>
        {!methods.some(({ name }) => name === chosen) && <option value={chosen}>{chosen}</option>}
        {byFamily(suitable).map(({ family, members }) => (
          <optgroup key={family} label={family}>
            {members.map(optionOf)}
          </optgroup>
        ))}
        {others.length > 0 && <optgroup label="Not for this problem">{others.map(optionOf)}</optgroup>}
      </Select>
      <Menu
        label="Race against"
        items={byFamily(spare).flatMap(({ family, members }) =>
          members.map(({ name }, k) => ({
            label: name,
            heading: k === 0 ? family : undefined,
            onChoose: () => change({ methods: [...settings.methods, name] }),
          })),
        )}
      />
      {rivals.map((name) => (
        <button
          type="button"
          key={name}
          class="chip"
          aria-label={`Take ${name} out of the race`}
          onClick={() => change({ methods: settings.methods.filter((other) => other !== name) })}
        >
          {name} ×
        </button>
      ))}
      <Select
        label="Tolerance"
        value={String(settings.tolerance)}
        onChange={(value) => change({ tolerance: Number(value) })}
      >
        {[...new Set([...TOLERANCES, settings.tolerance])].map((tolerance) => (
          <option key={tolerance} value={String(tolerance)}>
            {tolerance.toExponential()}
          </option>
        ))}
      </Select>
      <Checkbox checked={settings.presolve} onChange={(presolve) => change({ presolve })}>
        Presolve
      </Checkbox>
      {problem?.integer && (
        <Checkbox checked={settings.relax} onChange={(relax) => change({ relax })}>
          Relax integers
        </Checkbox>
      )}
    </div>
  );
}
