import type { OutputFormat } from '@turnwire/core/protocol';
import type { Overrides } from '@turnwire/core/store';
import { outputFor } from '../agents/index.ts';
import { fillIn } from '../agents/instructions.ts';
import type { Agent, Output, TurnContext } from '../agents/types.ts';
import { type Recall, summaryForModel } from '../memory/recall.ts';
import type { ModelRequest } from '../models/types.ts';
import { TurnFailure } from './endings.ts';
import type { Turn } from './turn.ts';

/** Who answers a turn, and what each of its model calls shares. */
export interface Plan {
  agent: Agent;
  model: string;
  output?: Output;
  /** The instructions alone. Those in `request` have the summary behind them. */
  instructions?: string;
  request: Omit<ModelRequest, 'messages' | 'tools'>;
}

/** The gateway checks a choice too, but only against what some worker once offered. */
export function planTurn(
  { worker: { agents, models }, claim, context }: Turn,
  { history, summary }: Recall,
): Plan {
  const { agent: agentName = 'default', model, overrides, tools } = claim.options;
  const agent = agents.byName.get(agentName);
  if (!agent) {
    const names = [...agents.byName.keys()].join(', ');
    throw new TurnFailure(
      'unknown_agent',
      `The agent "${agentName}" is not on offer. Choose from: ${names}.`,
    );
  }
  if (model && !models.names.includes(model)) {
    throw new TurnFailure('unknown_model', `The model "${model}" is not on offer.`);
  }
  if (
    agent.run &&
    (tools?.length || overrides?.endAtCalls || overrides?.toolUse?.hosted || overrides?.given)
  ) {
    throw new TurnFailure(
      'invalid_request',
      `tools: the agent "${agentName}" runs its own code, and takes none.`,
    );
  }
  const output = overrides?.output ? requestedOutput(overrides.output) : agent.output;
  const instructions = instructionsOf(agent, context, overrides);
  // Many chat templates take only one system message, so the summary joins the instructions.
  const system = [instructions, summary && summaryForModel(summary)];

  return {
    agent,
    model: model ?? agent.model ?? models.defaultName,
    output,
    instructions,
    request: {
      instructions: system.filter(Boolean).join('\n\n').toWellFormed() || undefined,
      history,
      output: output?.format,
      params: { ...agent.params, ...overrides?.params },
    },
  };
}

function instructionsOf(
  agent: Agent,
  context: TurnContext,
  { instructions, variables }: Overrides = {},
): string | undefined {
  if (!variables) return instructions ?? agent.instructions(context);
  const filling = { ...context, variables: { ...context.variables, ...variables } };
  return instructions ? fillIn(instructions, filling) : agent.instructions(filling);
}

function requestedOutput(format: OutputFormat): Output {
  try {
    return outputFor(format);
  } catch (error) {
    throw new TurnFailure('invalid_schema', (error as Error).message);
  }
}
