/** Readies a browser's worker for scripts. `report` gets the errors and rejections that nothing handles. */
export function guardWorker(report: (error: unknown) => void): void {
  // It would end the worker unseen, and its dead tables would go on being shown as live.
  Reflect.deleteProperty(self, "close");
  self.addEventListener("error", (event: ErrorEvent): void => {
    event.preventDefault();
    report(event.error ?? event.message);
  });
  self.addEventListener("unhandledrejection", (event: PromiseRejectionEvent): void => {
    event.preventDefault();
    report(event.reason);
  });
}
