import type { Order, OrderService } from '../orders';

export class PickList {
  readonly queue: Order[] = [];
  private readonly enqueue = (order: Order) => this.queue.push(order);

  constructor(private readonly orders: OrderService) {
    orders.subscribe(this.enqueue);
  }

  close() {
    this.orders.unsubscribe(this.enqueue);
  }
}
