import { Injectable, Optional } from '@nestjs/common';
import { Store } from './store';

@Injectable()
export class Report {
  constructor(
    private readonly store: Store,
    @Optional() spare: Store,
  ) {
    this.store.list();
    spare.stats();
  }
}
