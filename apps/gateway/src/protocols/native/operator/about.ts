/** What the reference says of each route here. */
export const about = {
  tags: ['Operator'],
  description: 'The bearer token is ADMIN_KEY, without Turnwire-User.',
};
