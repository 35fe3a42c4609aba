declare module "virtual:python-api" {
  const api: import("./definitions.ts").PythonApi;
  export default api;
}
