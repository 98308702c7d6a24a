export { MemoryOrders } from './memory-orders';
export type { OrderService } from './order-service';
export type { Line, Order, Payment, Shipment } from './types';
