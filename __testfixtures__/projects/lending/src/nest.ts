import { Injectable, Module } from '@nestjs/common';
import { Ledger } from './ledger';

@Injectable()
export class Statement {
  constructor(readonly ledger: Ledger) {}

  text() {
    return `${this.ledger.count()} fines, ${this.ledger.total()} cents`;
  }
}

@Module({ providers: [Ledger, Statement] })
export class LendingModule {}
