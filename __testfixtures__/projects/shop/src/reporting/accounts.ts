import type { OrderService } from '../orders';

export class Accounts {
  constructor(private readonly orders: OrderService) {}

  closeMonth() {
    return { orders: this.orders.exportCsv(), ledger: this.orders.exportLedger() };
  }
}
