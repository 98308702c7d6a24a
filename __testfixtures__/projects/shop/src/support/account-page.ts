import type { OrderService } from '../orders';

interface Dependencies {
  orders: OrderService;
  customerId: string;
}

export function accountPage({ orders, customerId }: Dependencies, selected: string) {
  return { history: orders.findByCustomer(customerId), selected: orders.getOrder(selected) };
}
