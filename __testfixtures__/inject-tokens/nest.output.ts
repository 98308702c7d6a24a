import { Inject, Injectable, Optional } from '@nestjs/common';
import { Store } from './store';

@Injectable()
export class Report {
  constructor(
    @Inject(Store) private readonly store: Store,
    @Inject(Store) @Optional() spare: Store,
  ) {
    this.store.list();
    spare.stats();
  }
}
