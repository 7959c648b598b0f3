import type { Owner, UserPage } from '@turnwire/core/protocol';
import { type ReactNode, type SubmitEvent, useState } from 'react';
import { describe } from '../state/notice.ts';
import { ask } from './api.ts';
import { cost, count, linkTo, time } from './format.ts';
import { usePages } from './load.ts';
import { More, Problem, Table } from './parts.tsx';

const usersOf = ({ users }: UserPage): UserPage['users'] => users;
const cursorOf = ({ cursor }: UserPage['users'][number]): string => cursor;

export function Users(): ReactNode {
  const pages = usePages('v1/users', usersOf, cursorOf);
  const [wanted, setWanted] = useState('');
  const [problem, setProblem] = useState<string>();

  function find(event: SubmitEvent): void {
    event.preventDefault();
    ask<Owner>(`v1/users/${encodeURIComponent(wanted)}`).then(
      ({ owner }) => location.assign(linkTo(owner)),
      (error) => setProblem(describe(error)),
    );
  }

  return (
    <>
      <div className="title">
        <h1>Users</h1>
        <form onSubmit={find}>
          <input
            aria-label="User id"
            placeholder="User id"
            required
            value={wanted}
            onChange={(event) => setWanted(event.target.value)}
          />
          <button type="submit" className="button">
            Find
          </button>
        </form>
      </div>
      <Problem text={problem} />
      <Table label="Users" columns={['User', 'Since', 'Tokens today', 'All tokens', 'Cost']}>
        {pages.items.map(({ user_id, owner, created_at, tokens_today, usage }) => (
          <tr key={owner}>
            <th scope="row">
              <a href={linkTo(owner)}>
                <bdi>{user_id}</bdi>
              </a>
            </th>
            <td>{time(created_at)}</td>
            <td>{count(tokens_today)}</td>
            <td>{count(usage.total_tokens)}</td>
            <td>{cost(usage.cost)}</td>
          </tr>
        ))}
      </Table>
      <More pages={pages} empty="No user has signed in. Anonymous sessions are not listed." />
    </>
  );
}
