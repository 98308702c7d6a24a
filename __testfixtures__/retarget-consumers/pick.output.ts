import { Store } from "./store";

export class Report {
  constructor(private readonly stores: Pick<Store, "get" | "list">[], spare: Pick<Store, "put">) {}
  rows = () => this.stores.flatMap((one) => one.list().map((id) => one.get(id)));
}
