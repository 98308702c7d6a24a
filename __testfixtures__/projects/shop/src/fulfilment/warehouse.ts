import type { OrderService } from '../orders';

function label(orders: OrderService, id: string) {
  return orders.trackShipment(id) ?? orders.createShipment(id);
}

export class Warehouse {
  constructor(private readonly orders: OrderService) {}

  shipAll() {
    return this.orders.listOpenOrders().map((order) => label(this.orders, order.id));
  }
}
