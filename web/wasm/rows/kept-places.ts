import { IdList } from "./id-list.ts";

/** A row that comes, goes or moves has a null. */
export interface KeptPlaces {
  /** For each new row. */
  readonly oldPlaces: IdList;
  /** For each old row. */
  readonly newPlaces: IdList;
}

/** Matches two lists of rows by their groups, and keeps as many as can stay in order. It is among the files' kernels. */
export function keptPlaces(olds: IdList, news: IdList, groupCount: number): KeptPlaces {
  const { owner } = news;
  const [oldPlaces, newPlaces] = [news, olds].map(({ size }) => {
    const places = new IdList(owner);
    places.reserve(size);
    places.size = size;
    return places;
  }) as [IdList, IdList];
  const { kernels } = owner.wasm;
  kernels.keptPlaces(
    owner.address,
    olds.address,
    olds.size,
    news.address,
    news.size,
    groupCount,
    oldPlaces.address,
    newPlaces.address,
  );
  return { oldPlaces, newPlaces };
}
