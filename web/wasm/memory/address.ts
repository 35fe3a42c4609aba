declare const ADDRESS: unique symbol;

/**
 * A place in the kernels' memory, or 0 for none. It has a type of its own, so that no count, row id or pool code passes
 * for one.
 */
export type Address = (number & { readonly [ADDRESS]: true }) | 0;

export function advanced(address: Address, bytes: number): Address {
  return (address + bytes) as Address;
}
