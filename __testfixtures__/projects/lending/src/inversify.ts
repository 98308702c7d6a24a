import { Container, injectable } from 'inversify';
import { Ledger } from './ledger';

@injectable()
export class Desk {
  constructor(readonly ledger: Ledger) {}

  fine(cents: number) {
    this.ledger.charge(cents);
  }
}

export function createContainer() {
  const container = new Container();
  container.bind(Ledger).toSelf().inSingletonScope();
  container.bind(Desk).toSelf();
  return container;
}
