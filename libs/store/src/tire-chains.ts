import { randomBytes } from 'node:crypto';
import type { TireChainPlan, TireChainResult } from '@skidpad/analysis/tire-chain';
import { appendAudit } from './audit.ts';
import type { TireChain as TireChainRow } from './generated/client.ts';
import { NotFoundError } from './not-found.ts';
import type { Store } from './store.ts';
import { transaction } from './transaction.ts';

export interface TireChainSummary extends Omit<TireChainRow, 'status' | 'plan' | 'result'> {
  status: 'running' | 'completed' | 'cancelled' | 'failed';
}

export interface TireChain extends TireChainSummary {
  plan: TireChainPlan;
  result: TireChainResult | null;
  steps: { step: string; id: string; status: string; total: number; succeeded: number; failed: number }[];
}

const SUMMARY = 'id, name, solver_hash, pool, status, message, created_at, finished_at';

/** A step's sweep is found by its name, so that storing the sweep is all that it takes to begin the step. */
export const stepSweepName = (chain: string, step: string): string => `${chain}: ${step}`;

/** Its entry in the audit log commits with it, since its sweeps take their author from there. */
export function createTireChain(
  store: Store,
  plan: TireChainPlan,
  solverHash: string,
  author: string,
): Promise<TireChainSummary> {
  return transaction(store.pool, async (client) => {
    const { rows } = await client.query(
      `INSERT INTO tire_chains (id, name, solver_hash, pool, plan, status) VALUES ($1, $2, $3, $4, $5, 'running') RETURNING ${SUMMARY}`,
      [`chain_${randomBytes(5).toString('hex')}`, plan.tire.file?.name, solverHash, plan.pool, JSON.stringify(plan)],
    );
    await appendAudit(client, { author, action: 'create', subject_id: rows[0].id, text: rows[0].name });
    return rows[0];
  });
}

export async function listTireChains(store: Store): Promise<TireChainSummary[]> {
  return (await store.pool.query(`SELECT ${SUMMARY} FROM tire_chains ORDER BY created_at DESC`)).rows;
}

export async function getTireChain(store: Store, id: string): Promise<TireChain> {
  const { rows } = await store.pool.query('SELECT * FROM tire_chains WHERE id = $1', [id]);
  if (rows.length === 0) throw new NotFoundError('tire chain', id);
  const steps = await store.pool.query(
    `SELECT substr(name, length($1) + 1) AS step, id, status, total::int, succeeded::int, failed::int
     FROM sweeps WHERE starts_with(name, $1) ORDER BY created_at`,
    [stepSweepName(id, '')],
  );
  return { ...rows[0], steps: steps.rows };
}

/** Only a running chain can end. */
export async function endTireChain(
  store: Store,
  id: string,
  status: TireChainSummary['status'],
  { message, result }: { message?: string; result?: TireChainResult } = {},
): Promise<void> {
  await store.pool.query(
    `UPDATE tire_chains SET status = $2, message = $3, result = $4, finished_at = now() WHERE id = $1 AND status = 'running'`,
    [id, status, message, result && JSON.stringify(result)],
  );
}
