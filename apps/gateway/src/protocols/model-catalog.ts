import { type ModelList, Refusal, type Send } from '@turnwire/core/protocol';
import { type Catalog, readCatalog, type Session, type Store } from '@turnwire/core/store';

type Choice = Pick<Send, 'model' | 'agent'>;

const FRESH_MS = 2000;
const AGENT_ID = /^agent:([^:]+)(?::(.+))?$/;

/** The models and agents that workers offer. */
export class ModelCatalog {
  private cached?: Catalog;
  private readAt = 0;

  constructor(private readonly store: Store) {}

  async catalog(): Promise<Catalog | undefined> {
    this.cached = await readCatalog(this.store);
    this.readAt = Date.now();
    return this.cached;
  }

  /** Checks a choice, and unpacks `agent:NAME:MODEL`. Before any worker has run, the worker must judge. */
  async resolve({ agents: allowed }: Session, asked: Choice): Promise<Choice> {
    const packed = asked.model?.match(AGENT_ID);
    const choice = packed
      ? { agent: packed[1], model: packed[2] }
      : { agent: asked.agent, model: asked.model };
    const agent = choice.agent ?? 'default';
    if (allowed && !allowed.includes(agent)) {
      const message = `This token may not use the agent "${agent}". Its agents: ${allowed.join(', ') || 'none'}.`;
      throw new Refusal('forbidden', message);
    }
    if (!choice.model && !choice.agent) return choice;
    if (this.cached && Date.now() - this.readAt < FRESH_MS && !objection(this.cached, choice)) return choice;

    const catalog = await this.catalog();
    const refusal = catalog && objection(catalog, choice);
    if (refusal) throw refusal;
    return choice;
  }

  /** An entry of the list, or an agent with one of the models. */
  async describe(session: Session, id: string): Promise<ModelList['data'][number] | undefined> {
    const { data } = await this.list(session);
    const entry = (wanted: string) => data.find((offer) => offer.id === wanted);
    const [, agentName, model] = AGENT_ID.exec(id) ?? [];
    const agent = model && entry(model)?.kind === 'model' ? entry(`agent:${agentName}`) : undefined;
    return agent ? { ...agent, id, default: false } : entry(id);
  }

  async list({ agents: allowed }: Session): Promise<ModelList> {
    const { models = [], agents = [], defaultModel } = (await this.catalog()) ?? {};
    const shared = { object: 'model', created: 0, owned_by: 'turnwire' } as const;
    return {
      object: 'list',
      data: [
        ...models.map((name) => ({
          id: name,
          ...shared,
          kind: 'model' as const,
          name,
          default: name === defaultModel,
        })),
        ...agents
          .filter(({ name }) => allowed?.includes(name) ?? true)
          .map(({ name }) => ({
            id: `agent:${name}`,
            ...shared,
            kind: 'agent' as const,
            name,
            default: name === 'default',
          })),
      ],
    };
  }
}

export function agentIn(
  catalog: Catalog | undefined,
  name = 'default',
): Catalog['agents'][number] | undefined {
  return catalog?.agents.find((agent) => agent.name === name);
}

function objection({ models, agents }: Catalog, { model, agent }: Choice): Refusal | undefined {
  if (model && !models.includes(model)) {
    return new Refusal(
      'unknown_model',
      `The model "${model}" is not on offer. Choose from: ${models.join(', ')}.`,
    );
  }
  const names = agents.map(({ name }) => name);
  if (agent && !names.includes(agent)) {
    return new Refusal(
      'unknown_agent',
      `The agent "${agent}" is not on offer. Choose from: ${names.join(', ')}.`,
    );
  }
  return undefined;
}
