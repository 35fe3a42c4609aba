import { component } from "./component.ts";
import { CONTROLS } from "./components/controls.ts";
import { DATA_COMPONENTS } from "./components/data.ts";
import { createContext, useContext } from "./context.ts";
import { useExecutionContext, useLivenessScope } from "./hooks/liveness.ts";
import { useBoolean, useCallback, useEffect, useMemo, useRef, useState } from "./hooks/state.ts";
import {
  useCellData,
  useColumnData,
  useRowData,
  useRowList,
  useTableData,
  useTableListener,
} from "./hooks/table-data.ts";
import {
  useNavigate,
  usePath,
  useQueryParam,
  useQueryParams,
  useSetQueryParam,
  useUrlComponents,
} from "./hooks/url.ts";
import { link } from "./link.ts";
import { route, router, useParams } from "./router.ts";

/** The `ui` of scripts: components, hooks and the router. */
export const ui = Object.freeze({
  ...CONTROLS,
  ...DATA_COMPONENTS,
  component,
  createContext,
  link,
  route,
  router,
  useBoolean,
  useCallback,
  useCellData,
  useColumnData,
  useContext,
  useEffect,
  useExecutionContext,
  useLivenessScope,
  useMemo,
  useNavigate,
  useParams,
  usePath,
  useQueryParam,
  useQueryParams,
  useRef,
  useRowData,
  useRowList,
  useSetQueryParam,
  useState,
  useTableData,
  useTableListener,
  useUrlComponents,
});
