import type { OrderService } from '../orders';

export const backlog = (orders: OrderService) => orders.listOpenOrders().length;
