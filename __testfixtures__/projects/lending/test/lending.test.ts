import 'reflect-metadata';
import { expect, jest, test } from '@jest/globals';
import { NestFactory } from '@nestjs/core';
import { Catalogue, donate, PrintedCatalogue, titlesOf } from '../src/catalogue';
import { createContainer, Desk } from '../src/inversify';
import { Ledger } from '../src/ledger';
import { LendingModule, Statement } from '../src/nest';

test('NestJS injects the one ledger', async () => {
  const app = await NestFactory.createApplicationContext(LendingModule, { logger: false, abortOnError: false });
  app.get(Ledger).charge(50);
  expect(app.get(Statement).ledger === app.get(Ledger)).toBe(true);
  expect(app.get(Statement).text()).toBe('1 fines, 50 cents');
});

test('Inversify injects the one ledger', () => {
  const container = createContainer();
  container.get(Desk).fine(20);
  expect(container.get(Desk).ledger === container.get(Ledger)).toBe(true);
  expect(container.get(Ledger).total()).toBe(20);
});

test('a printed catalogue lists its titles', () => {
  expect(titlesOf(new PrintedCatalogue({ 1: 'Emma' }))).toEqual(['Emma']);
});

test('a donation is added', () => {
  const catalogue: jest.Mocked<Catalogue> = {
    findTitle: jest.fn(),
    listIsbns: jest.fn(),
    addBook: jest.fn(),
    removeBook: jest.fn(),
  };
  donate(catalogue, '2');
  expect(catalogue.addBook).toHaveBeenCalledWith('2', 'Untitled');
});
