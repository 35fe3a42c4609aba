// Formatted text and pictures.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { type Element, hostElement, splitArguments } from "../element.ts";
import { checkWhole } from "../whole-text.ts";
import type { ViewProps } from "./content.ts";
import { type Arguments, type LayoutProps, type Length, plainElement } from "./control-props.ts";
import { type ImageSource, imageSourceOf } from "./image-source.ts";
import { checkProps } from "./prop-check.ts";

interface PictureProps extends LayoutProps {
  readonly src?: ImageSource;
  /** What a screen reader says. Without it, the picture is decoration. */
  readonly alt?: string;
  readonly onLoad?: () => unknown;
  readonly onError?: () => unknown;
}

export interface ImageProps extends PictureProps {
  readonly objectFit?: "fill" | "contain" | "cover" | "none" | "scale-down";
}

export interface AvatarProps extends PictureProps {
  /** A length, or from "avatar-size-50" to "avatar-size-700". "avatar-size-100" by default. */
  readonly size?: Length;
  readonly isDisabled?: boolean;
}

function pictureElement(type: "image" | "avatar", args: readonly unknown[]): Element {
  const { nested, props } = splitArguments(args);
  if (nested.length + Number(props.src !== undefined) > 1) throw new TypeError(`ui.${type} takes one src.`);
  return hostElement(type, { ...checkProps(type, props), src: imageSourceOf(props.src ?? nested[0], `ui.${type}`) });
}

/**
 * Text in CommonMark, with highlighted code and LaTeX between dollar signs.
 * @example ui.markdown("The **spread** is $a - b$.")
 */
export function markdown(...args: (string | ViewProps)[]): Element {
  const { nested, props } = splitArguments(args);
  const [text] = nested;
  if (nested.length > 1 || typeof text !== "string")
    throw new TypeError(`ui.markdown takes one text, but got ${describeValue(nested.length > 1 ? nested : text)}.`);
  checkWhole(text, "ui.markdown");
  return hostElement("markdown", checkProps("markdown", props), [text]);
}

/**
 * A picture, from a URL or from the bytes of a file.
 * @example ui.image("icon.svg", { alt: "Tickpad", width: 48 })
 */
export function image(...args: (ImageSource | ImageProps)[]): Element {
  return pictureElement("image", args);
}

/**
 * A small round picture of someone.
 * @example ui.avatar("icon.svg", { alt: "Tickpad", size: "avatar-size-400" })
 */
export function avatar(...args: (ImageSource | AvatarProps)[]): Element {
  return pictureElement("avatar", args);
}

/**
 * An icon or an image over a heading and its content, for a place that is empty.
 * @example ui.illustratedMessage(ui.icon("search"), ui.heading("No trades"), ui.content("Try another symbol."))
 */
export function illustratedMessage(...args: Arguments<LayoutProps>): Element {
  return plainElement("illustratedMessage", args);
}
