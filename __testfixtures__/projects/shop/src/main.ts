import { Cart } from './checkout/cart';
import { Till } from './checkout/till';
import { PickList } from './fulfilment/pick-list';
import { Warehouse } from './fulfilment/warehouse';
import { MemoryOrders } from './orders';
import { Accounts } from './reporting/accounts';
import { HelpDesk } from './support/help-desk';

const orders = new MemoryOrders();

export const shop = {
  cart: new Cart(orders),
  till: new Till(orders),
  pickList: new PickList(orders),
  warehouse: new Warehouse(orders),
  helpDesk: new HelpDesk(orders),
  accounts: new Accounts(orders),
};
