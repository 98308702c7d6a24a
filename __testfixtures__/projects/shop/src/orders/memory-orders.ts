import type { OrderService } from './order-service';
import type { Line, Order, OrderListener, Payment, Shipment } from './types';

export class MemoryOrders implements OrderService {
  private orders = new Map<string, Order>();
  private payments: Payment[] = [];
  private shipments = new Map<string, Shipment>();
  private listeners = new Set<OrderListener>();

  getOrder(id: string) {
    return this.orders.get(id);
  }

  findByCustomer(customerId: string) {
    return [...this.orders.values()].filter((order) => order.customerId === customerId).reverse();
  }

  listOpenOrders() {
    return [...this.orders.values()].filter((order) => order.status === 'open');
  }

  createOrder(customerId: string, lines: Line[]) {
    const order: Order = { id: String(this.orders.size + 1), customerId, lines, status: 'open' };
    this.orders.set(order.id, order);
    this.listeners.forEach((listener) => listener(order));
    return order;
  }

  addLine(id: string, line: Line) {
    this.orders.get(id)?.lines.push(line);
  }

  cancelOrder(id: string) {
    const order = this.orders.get(id);
    if (order) order.status = 'cancelled';
  }

  async capturePayment(id: string) {
    const lines = this.orders.get(id)?.lines ?? [];
    return this.book(id, lines.reduce((sum, line) => sum + line.cents * line.quantity, 0));
  }

  async refundPayment(id: string, cents: number) {
    return this.book(id, -cents);
  }

  createShipment(id: string) {
    const shipment = { orderId: id, trackingCode: `T-${id}` };
    this.shipments.set(id, shipment);
    return shipment;
  }

  trackShipment(id: string) {
    return this.shipments.get(id);
  }

  exportCsv() {
    return [...this.orders.values()].map((order) => `${order.id},${order.status}`).join('\n');
  }

  exportLedger() {
    return this.payments;
  }

  subscribe(listener: OrderListener) {
    this.listeners.add(listener);
  }

  unsubscribe(listener: OrderListener) {
    this.listeners.delete(listener);
  }

  private book(orderId: string, cents: number) {
    this.payments.push({ orderId, cents });
    return { orderId, cents };
  }
}
