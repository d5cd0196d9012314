import type { Command } from 'commander';
import { jsonOption, repeatable, threadsOption } from './options.ts';

export function addStructuralTireCommands(program: Command): void {
  program
    .command('tire-chain <design>')
    .description('turn a .tdd design file into a rigid ring, a Magic Formula and a table tire, through a shell')
    .option('--load <load>', 'the nominal load; by default 4000 N')
    .option('--change <name=value>', 'a new value for a parameter of the file', repeatable)
    .option('--columns <n>', 'elements round the tire; by default 45')
    .option('--pool <name>', 'the pool that does the work')
    .option('--out <folder>', 'write rigid-ring.tir, magic-formula.tir and table.yaml there')
    .option('--detach', 'return at once, and leave the services running')
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action(async (design, options) => (await import('../commands/tire-chains.ts')).tireChain(design, options));
  program
    .command('tire-chains [id]')
    .description('list the tire chains, or show one')
    .option('--wait', 'wait for its end')
    .option('--cancel', 'cancel it')
    .option('--out <folder>', 'write its files there')
    .addOption(jsonOption())
    .action(async (id, options) => (await import('../commands/tire-chains.ts')).tireChains(id, options));
  program
    .command('write-fer <file>')
    .description('run tire-vertical-test on a shell, and write the load case as a .fer file')
    .option('--preset <name>', 'start from a preset')
    .option('--params <file>', 'a YAML or JSON file of parameters')
    .option('--set <name=value>', 'set a parameter', repeatable)
    .action(async (file, options) => (await import('../commands/write-fer.ts')).writeFer(file, options));
}
