import { component } from "./component.ts";
import { COMPONENTS } from "./components/components.ts";
import { itemTableSource } from "./components/item-table-source.ts";
import { TABLE_OPTIONS } from "./components/table-options.ts";
import { createContext, useContext } from "./context.ts";
import { useExecutionContext, useLivenessScope } from "./hooks/liveness.ts";
import { useRenderQueue, useSendEvent } from "./hooks/queue.ts";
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
import { html } from "./html.ts";
import { route, router, useParams } from "./router.ts";
import { toast } from "./toast.ts";

/** The `ui` of scripts: components, hooks and the router. */
export const ui = Object.freeze({
  ...COMPONENTS,
  ...TABLE_OPTIONS,
  component,
  createContext,
  /**
   * A function for each tag of HTML that is allowed, which takes children and an object of attributes.
   * @example ui.html.p("Up ", ui.html.b("2%"), { style: { color: "positive" } })
   */
  html,
  itemTableSource,
  route,
  router,
  toast,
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
  useRenderQueue,
  useRowData,
  useRowList,
  useSendEvent,
  useSetQueryParam,
  useState,
  useTableData,
  useTableListener,
  useUrlComponents,
});
