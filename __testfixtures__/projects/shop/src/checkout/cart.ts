import type { Line, OrderService } from '../orders';

export class Cart {
  constructor(private readonly orders: OrderService) {}

  open(customerId: string) {
    return this.orders.createOrder(customerId, []).id;
  }

  add(id: string, line: Line) {
    this.orders.addLine(id, line);
  }

  abandon(id: string) {
    this.orders.cancelOrder(id);
  }
}
