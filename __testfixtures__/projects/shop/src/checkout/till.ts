import type { OrderService } from '../orders';

export class Till {
  #orders: OrderService;

  constructor(orders: OrderService) {
    this.#orders = orders;
  }

  pay(id: string) {
    return this.#orders.capturePayment(id);
  }

  giveBack(id: string, cents: number) {
    return this.#orders.refundPayment(id, cents);
  }
}
