import config from './faults-config.mjs';

// A worker of format 1 refuses a config that has a tool without `execute`.
export default { agents: { careful: config.agents.careful } };
