/** For the body of a component: `say(name)` is a handler, and `heard` a heading that lists what those were called with. */
export const LOG: string = `const [log, setLog] = ui.useState([]);
  const spell = (value) => (value?.start === undefined ? String(value) : [value.start, value.end].map(String).join("/"));
  const say = (name) => (...values) => setLog((old) => [...old, [name, ...values].map(spell).join(":")]);
  const heard = ui.heading(log.join(" "), ".");`;

/** The same, in a component that renders ten times a second. */
export function tickingApp(children: string): string {
  return `const _clock = timeTable("PT0.1S").countBy("N");
    const app = ui.component(() => {
      ${LOG}
      return [heard, ui.text("Ticks: ", ui.useCellData(_clock, 0)), ui.flex(${children}, { wrap: true })];
    })();`;
}
