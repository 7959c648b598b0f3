import type { FileInfo, Source, ToolCall } from '@turnwire/core/protocol';
import type {
  ResponseOutputItem,
  ResponseOutputMessage,
  ResponseOutputText,
  ResponseReasoningItem,
} from 'openai/resources/responses/responses';
import { textOf } from '../../stored/function-calls.ts';

/** An item that is being written. */
export interface Open {
  item_id: string;
  output_index: number;
  text: string;
}

type Annotation = ResponseOutputText['annotations'][number];

export interface OpenMessage extends Open {
  annotations: Annotation[];
}

type Status = ResponseOutputMessage['status'];

const APPROVAL_PREFIX = 'mcpr_';

export function textPart(text: string, annotations: Annotation[] = []): ResponseOutputText {
  return { type: 'output_text', text, annotations, logprobs: [] };
}

/** A source has no span, so it marks the place `at` which it came. */
export function annotationOf(subject: Source | FileInfo, at: number): Annotation {
  if ('id' in subject) return { type: 'file_path', file_id: subject.id, index: at };
  const { url, title = url } = subject;
  return { type: 'url_citation', url, title, start_index: at, end_index: at };
}

export function summaryPart(text: string): ResponseReasoningItem.Summary {
  return { type: 'summary_text', text };
}

export function messageItem(
  { item_id: id, text, annotations }: OpenMessage,
  status: Status,
): ResponseOutputMessage {
  return { type: 'message', id, role: 'assistant', status, content: [textPart(text, annotations)] };
}

export function reasoningItem({ item_id: id, text }: Open, status: Status): ResponseReasoningItem {
  return { type: 'reasoning', id, status, summary: [summaryPart(text)] };
}

/** An agent's tools appear as those of a hosted MCP server: the kind of call that a client need not run. */
export function callItem(call: ToolCall): ResponseOutputItem.McpCall {
  const { id, status, result, approved } = call;
  const told = textOf(result);
  const hasFailed = status !== 'running' && status !== 'completed';
  return {
    type: 'mcp_call',
    id: `mcp_${id}`,
    ...describe(call),
    status: status === 'running' ? 'in_progress' : hasFailed ? 'failed' : 'completed',
    approval_request_id: approved === undefined ? null : APPROVAL_PREFIX + id,
    output: status === 'completed' ? told : null,
    error: hasFailed ? (status === 'failed' ? told : status) : null,
  };
}

export function approvalItem(call: ToolCall): ResponseOutputItem.McpApprovalRequest {
  return { type: 'mcp_approval_request', id: APPROVAL_PREFIX + call.id, ...describe(call) };
}

export function callIdOf(approvalRequestId: string): string {
  return approvalRequestId.slice(APPROVAL_PREFIX.length);
}

function describe(call: ToolCall): { server_label: string; name: string; arguments: string } {
  return { server_label: 'turnwire', name: call.name, arguments: textOf(call.arguments) };
}
