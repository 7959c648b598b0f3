import type { Conversation, ConversationPage, Owner } from '@turnwire/core/protocol';
import { type ReactNode, useState } from 'react';
import { Dialog } from '../shell/dialog.tsx';
import { titleOf } from '../shell/title-of.ts';
import { ask } from './api.ts';
import { cost, count, linkTo, nameOf, time } from './format.ts';
import { ownId, usePages, useResource } from './load.ts';
import { More, Problem, Table } from './parts.tsx';

const conversationsOf = ({ conversations }: ConversationPage): Conversation[] => conversations;

export function OwnerView({ id }: { id: string }): ReactNode {
  const path = `v1/owners/${id}`;
  const { resource: owner, problem } = useResource<Owner>(path);
  const pages = usePages(`${path}/conversations`, conversationsOf, ownId);
  const [isErasing, setErasing] = useState(false);
  if (!owner) return <Problem text={problem} />;

  const name = <bdi>{nameOf(owner)}</bdi>;
  const facts = {
    'Tokens today': count(owner.tokens_today),
    'Tokens in': count(owner.usage.input_tokens),
    'Tokens out': count(owner.usage.output_tokens),
    Cost: cost(owner.usage.cost),
  };
  return (
    <>
      <div className="title">
        <hgroup>
          <h1>{name}</h1>
          <p>Since {time(owner.created_at)}</p>
        </hgroup>
        <button type="button" className="button erase" onClick={() => setErasing(true)}>
          Erase user…
        </button>
      </div>
      <dl className="totals">
        {Object.entries(facts).map(([label, value]) => (
          <div key={label} className="card">
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <h2>Conversations</h2>
      <Table label="Conversations" columns={['Title', 'Last used', 'Tokens']}>
        {pages.items.map((conversation) => (
          <tr key={conversation.id}>
            <th scope="row">
              <a href={linkTo(id, conversation.id)}>
                <bdi>{titleOf(conversation)}</bdi>
              </a>
            </th>
            <td>{time(conversation.updated_at)}</td>
            <td>{count(conversation.usage.total_tokens)}</td>
          </tr>
        ))}
      </Table>
      <More pages={pages} empty="This user has no conversations." />
      {isErasing && (
        <Dialog
          heading="Erase user"
          action="Erase"
          isDangerous
          onSubmit={() => ask(path, { method: 'DELETE' })}
          onDone={() => location.replace('#/users')}
          onClose={() => setErasing(false)}
        >
          <p>
            This erases the conversations, files, usage and sessions of <strong>{name}</strong>. It cannot be
            undone.
          </p>
        </Dialog>
      )}
    </>
  );
}
