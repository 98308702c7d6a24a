import type { OrderService } from '../orders';
import { runCommand } from './debug-console';

export class HelpDesk {
  constructor(private readonly orders: OrderService) {}

  lookUp(id: string) {
    return this.orders.getOrder(id);
  }

  escalate(command: string, id: string) {
    return runCommand(this.orders, command, id);
  }
}
