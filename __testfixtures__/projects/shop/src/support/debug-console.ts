import type { OrderService } from '../orders';

export function runCommand(orders: OrderService, command: string, id: string) {
  return (orders as any)[command](id);
}
