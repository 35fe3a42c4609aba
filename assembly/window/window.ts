/** The rows that one result is made from: first as positions, and once located as indices of the gathered values. */
@unmanaged
export class Window {
  start: i32;
  end: i32;
}

export function windowAt(windows: usize, row: u32): Window {
  return changetype<Window>(windows + row * offsetof<Window>());
}
