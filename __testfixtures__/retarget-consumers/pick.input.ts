import { Store } from "./store";

export class Report {
  constructor(private readonly stores: Store[], spare: Pick<Store, "put">) {}
  rows = () => this.stores.flatMap((one) => one.list().map((id) => one.get(id)));
}
