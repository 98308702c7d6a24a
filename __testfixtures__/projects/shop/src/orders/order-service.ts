import type { Line, Order, OrderListener, Payment, Shipment } from './types';

/** Everything about orders. */
export interface OrderService {
  getOrder(id: string): Order | undefined;
  /** Newest first. */
  findByCustomer(customerId: string): Order[];
  listOpenOrders(): Order[];

  createOrder(customerId: string, lines: Line[]): Order;
  addLine(id: string, line: Line): void;
  cancelOrder(id: string): void;

  capturePayment(id: string): Promise<Payment>;
  refundPayment(id: string, cents: number): Promise<Payment>; // partial refunds too

  createShipment(id: string): Shipment;
  trackShipment(id: string): Shipment | undefined;

  exportCsv(): string;
  exportLedger(): Payment[];

  subscribe(listener: OrderListener): void;
  unsubscribe(listener: OrderListener): void;
}
