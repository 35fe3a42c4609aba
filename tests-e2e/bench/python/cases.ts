export const TWINS: Readonly<Record<string, { readonly python: string; readonly typescript: string }>> = {
  "Filter, formula and sums": {
    python: 'trades.where("Price > 50").view(["Sym", "Value = Price * Size"]).sum_by("Sym")',
    typescript: 'trades.where("Price > 50").view("Sym", "Value = Price * Size").sumBy("Sym")',
  },
  "Latest, joined to averages": {
    python: 'trades.last_by("Acct").natural_join(trades.agg_by(agg.avg("Mean = Price"), "Sym"), "Sym")',
    typescript: 'trades.lastBy("Acct").naturalJoin(trades.aggBy(AggAvg("Mean = Price"), "Sym"), "Sym")',
  },
  "Rolling mean, sorted": {
    python: 'trades.update_by(updateby.rolling_avg_tick("Mean = Price", 20), "Sym").sort_descending("Mean").head(100)',
    typescript: 'trades.updateBy(RollingAvg(20, "Mean = Price"), "Sym").sortDescending("Mean").head(100)',
  },
};

/** All but the last two are as cheap as a function gets, so that the cost of the call shows. `Ref` is different in every row. */
export const FUNCTIONS: Readonly<Record<string, { readonly definition: string; readonly columns: readonly string[] }>> =
  {
    "float to float": { definition: "(x: float) -> float: return x * 2 + 1", columns: ["Price"] },
    "int to int": { definition: "(n: int) -> int: return n * 3 + 1", columns: ["Size"] },
    "float and int to bool": {
      definition: "(x: float, n: int) -> bool: return x * n > 5000",
      columns: ["Price", "Size"],
    },
    "symbol to int": { definition: "(s: str) -> int: return len(s) + 1", columns: ["Sym"] },
    "float to label": { definition: '(x: float) -> str: return "high" if x > 50 else "low"', columns: ["Price"] },
    "symbol to str": { definition: "(s: str) -> str: return s.lower()", columns: ["Sym"] },
    "distinct str to int": { definition: "(s: str) -> int: return len(s) + 1", columns: ["Ref"] },
    "distinct str to str": { definition: "(s: str) -> str: return s.lower()", columns: ["Ref"] },
    "a fee, rounded": {
      definition: "(x: float, n: int) -> float: return round(max(1.0, x * n * 0.002), 2)",
      columns: ["Price", "Size"],
    },
    "a text, tidied": { definition: '(s: str) -> str: return f"{s[:2].title()}-{s[2:].zfill(8)}"', columns: ["Ref"] },
  };
