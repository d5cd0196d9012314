import { createHash, randomBytes } from 'node:crypto';
import { findModel } from '@skidpad/solver';
import { countRuns, type ResultColumn, resultColumns, type Study } from '@skidpad/study';
import type pg from 'pg';
import { appendAudit, type NewAuditEntry } from './audit.ts';
import { Prisma, type Sweep as SweepRow } from './generated/client.ts';
import { NotFoundError } from './not-found.ts';
import { createResultsTableSql, resultsTable } from './results-table.ts';
import { reuseRuns } from './reuse.ts';
import type { RunRange } from './run-ranges.ts';
import type { Store } from './store.ts';
import { transaction } from './transaction.ts';

export type SweepStatus = 'running' | 'paused' | 'completed' | 'cancelled' | 'failed';

export interface SweepSummary extends Omit<SweepRow, 'status' | 'study' | 'columns' | 'pending'> {
  status: SweepStatus;
}

export interface Sweep extends SweepSummary {
  study: Study;
  columns: ResultColumn[];
  pending: RunRange[];
}

const BULKY_FIELDS = { study: true, columns: true, pending: true } as const;
const SUMMARY_FIELDS = Object.keys(Prisma.SweepScalarFieldEnum).filter((name) => !(name in BULKY_FIELDS));

export function studyHash(study: Study): string {
  return createHash('sha256').update(JSON.stringify(study)).digest('hex');
}

/** Stores a sweep, with the runs that earlier sweeps have already done, and with its entry in the audit log if one is given. */
export async function createSweep(
  store: Store,
  study: Study,
  solverHash: string,
  entry?: Omit<NewAuditEntry, 'subject_id'>,
): Promise<Sweep> {
  const id = `sweep_${randomBytes(5).toString('hex')}`;
  const columns = resultColumns(study);
  const total = countRuns(study);
  const documents = [study, columns, [[0, total]]].map((document) => JSON.stringify(document));
  await transaction(store.pool, async (client) => {
    await client.query(createResultsTableSql({ id, columns }));
    await client.query(
      `INSERT INTO sweeps (id, name, model, model_version, solver_hash, pool, study_sha256, total, study, columns, pending, status)
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, 'running')`,
      [
        id,
        study.name,
        study.model,
        findModel(study.model).version,
        solverHash,
        study.pool,
        studyHash(study),
        total,
        ...documents,
      ],
    );
    if (entry) await appendAudit(client, { ...entry, subject_id: id, text: study.name });
    const reused = await reuseRuns(client, { id, study, columns, total }, solverHash);
    if (reused === 0) return;
    await client.query(
      `UPDATE sweeps SET reused = $2, succeeded = $2, status = CASE WHEN total = $2 THEN 'completed' ELSE status END,
         finished_at = CASE WHEN total = $2 THEN clock_timestamp() END WHERE id = $1`,
      [id, reused],
    );
    await markPending(client, id, total);
  });
  return getSweep(store, id);
}

export async function getSweep(store: Store, id: string): Promise<Sweep> {
  // Not through Prisma: a study's numbers must come back with every bit, and plain JSON.parse guarantees that.
  const { rows } = await store.pool.query<Sweep>('SELECT * FROM sweeps WHERE id = $1', [id]);
  if (rows.length === 0) throw new NotFoundError('sweep', id);
  return rows[0];
}

export async function getSweepSummary(store: Store, id: string): Promise<SweepSummary> {
  // Commands poll this, and they start a tenth of a second sooner if Prisma's query compiler stays unloaded.
  const { rows } = await store.pool.query<SweepSummary>(
    `SELECT ${SUMMARY_FIELDS.join(', ')} FROM sweeps WHERE id = $1`,
    [id],
  );
  if (rows.length === 0) throw new NotFoundError('sweep', id);
  return rows[0];
}

/** Newest first. */
export async function listSweeps(store: Store): Promise<SweepSummary[]> {
  return (await store.prisma.sweep.findMany({ omit: BULKY_FIELDS, orderBy: { created_at: 'desc' } })) as SweepSummary[];
}

/** From now on no batch commits. A sweep that has already ended stays as it is. */
export async function haltSweep(
  store: Store,
  id: string,
  status: 'paused' | 'cancelled' | 'failed',
  message?: string,
): Promise<void> {
  await store.prisma.sweep.updateMany({
    where: { id, status: { in: ['running', 'paused'] } },
    data: { status, message, finished_at: status === 'paused' ? null : new Date() },
  });
}

/** Begins a new execution, which has to do the runs that are not stored. A complete sweep stays as it is,
 * and with `onlyAfter` so does any that is not running that very execution. */
export async function beginExecution(
  store: Store,
  id: string,
  solverHash?: string,
  onlyAfter?: number,
): Promise<Sweep> {
  await transaction(store.pool, async (client) => {
    // This update takes the row's lock, so the gaps are found after the last batch of the old execution has committed.
    const { rows } = await client.query<{ total: number }>(
      `UPDATE sweeps SET execution = execution + 1, solver_hash = coalesce($2, solver_hash),
         status = 'running', message = NULL, finished_at = NULL
       WHERE id = $1 AND succeeded + failed < total AND ($3::int IS NULL OR (execution = $3 AND status = 'running'))
       RETURNING total`,
      [id, solverHash, onlyAfter],
    );
    if (rows.length === 0) return;
    await markPending(client, id, rows[0].total);
  });
  return getSweep(store, id);
}

/** Notes the runs that are not stored as those that the present execution has to do. */
export async function markPending(client: pg.ClientBase, id: string, total: number): Promise<void> {
  await client.query(
    `UPDATE sweeps SET pending = (
         SELECT coalesce(json_agg(json_build_array(previous + 1, run) ORDER BY run), '[]')
         FROM (SELECT run, lag(run, 1, -1) OVER (ORDER BY run) AS previous
               FROM (SELECT run FROM ${resultsTable(id)} UNION ALL SELECT $2::integer) stored) neighbours
         WHERE run > previous + 1)
       WHERE id = $1`,
    [id, total],
  );
}
