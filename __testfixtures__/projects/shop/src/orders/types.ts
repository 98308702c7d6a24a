export interface Line {
  sku: string;
  quantity: number;
  cents: number;
}

export interface Order {
  id: string;
  customerId: string;
  lines: Line[];
  status: 'open' | 'cancelled' | 'shipped';
}

export interface Payment {
  orderId: string;
  cents: number;
}

export interface Shipment {
  orderId: string;
  trackingCode: string;
}

export type OrderListener = (order: Order) => void;
