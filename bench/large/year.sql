-- A year of one workspace's work, for the queues that seed.ts has made. The temporary table `wanted` gives the size.
-- A tenth of the cases wait for a person. One queue is tiny, and one was given up in the spring.

create function pg_temp.id(at timestamptz, kind int, n int) returns uuid language sql stable as $$
  select (lpad(to_hex((date_part('epoch', at) * 1000)::bigint), 12, '0') || '70008' || to_hex(kind) || lpad(to_hex(n), 14, '0'))::uuid $$;

-- From 0 to 999, and the same in every seeding.
create function pg_temp.dice(n int, throw int) returns int language sql immutable as $$
  select ((hashint4extended(n, throw) & 2147483647) % 1000)::int $$;

create function pg_temp.pick(n int, throw int, choices text[]) returns text language sql immutable as $$
  select choices[1 + pg_temp.dice(n, throw) % cardinality(choices)] $$;

create temporary table work as
with drawn as (
  select n, cases, now() - interval '1 hour' - interval '365 days' * (1 - n::float8 / cases) as at,
    pg_temp.dice(n, 1) as place, pg_temp.dice(n, 2) as luck
  from wanted, generate_series(1, cases) n
)
select n, at, luck, queues.workspace_id, queues.id as queue_id, queues.agent_id, version.id as version_id, initcap(slug) as topic,
  pg_temp.id(at, 0, n) as case_id,
  case when luck < 30 then 'failed' when luck < 35 then 'stopped' when luck < 135 then 'needs_input' else 'completed' end::status as status,
  luck >= 980 as retried,
  pg_temp.pick(n, 3, '{Ada,Bruno,Chen,Dana,Émile,Farah,Goran,Hana,Ivan,Jorge,Keiko,Lena,Malik,Nora,Omar,Priya,Rosa,Sven,Tariq,Zoë}') || ' ' ||
    pg_temp.pick(n, 4, '{Al,Ber,Cas,Dun,Es,Fer,Gal,Hol,Iva,Jan,Kow,Lind,Mor,Nak,Oka,Pet,Quin,Ros,San,Tor}') ||
    pg_temp.pick(n, 5, '{berg,son,ski,ova,ez,ini,ton,ley,mura,for,ssen,ard,escu,wood,quist,elli,man,akis,oglu,stein}') as customer,
  pg_temp.pick(n, 6, '{lamp,desk,chair,kettle,rug,mirror,shelf,blender,sofa,monitor,toaster,wardrobe}') as item
from drawn
join queues on slug = case when place < 2 then 'disputes' when place < 300 and n < cases / 4 then 'claims'
  when place < 600 then 'refunds' when place < 850 then 'invoices' else 'addresses' end
join agent_versions version on version.agent_id = queues.agent_id and number = 1 + (n - 1) * 4 / cases
order by n;

insert into cases (id, workspace_id, queue_id, intake_queue_id, key, title, data, labels, status, run_count, created_by, created_at, updated_at)
select case_id, workspace_id, queue_id, queue_id, 'T-' || (1000000 + n),
  topic || ': ' || item || ', order ' || (5000000 + n) || ', ' || customer,
  json_build_object('order', 5000000 + n, 'customer', customer, 'item', item, 'cents', 500 + luck * 37,
    'message', 'Hello, I am writing about the ' || item || ' that I ordered. Please look into it. Reference ' || md5(n::text)),
  case when n % 5000 = 0 then '{legal}' when n % 50 = 0 then '{vip,mail}' when n % 3 = 0 then '{mail}' else '{}' end::text[],
  status, 1 + retried::int, 'Import', at, at
from work;

create temporary view attempts as
select *, case when status = 'failed' then
    case when n % 400 = 0 then 'loop_detected' else pg_temp.pick(n, 7, '{retries_exhausted,unclassified,request_expired,too_many_steps}') end
  end as code,
  case when status <> 'needs_input' then at + number * interval '20 seconds' end as ended_at,
  case when status = 'needs_input' then null when n % 1000 = 1 then 'critical' when n % 100 = 2 then 'medium'
    when n % 25 = 3 then 'low' else 'none' end::severity as severity
from (
  select n, at, luck, workspace_id, queue_id, agent_id, version_id, case_id, customer, item, number,
    pg_temp.id(at, number, n) as run_id, number = 1 + retried::int as latest,
    case when retried and number = 1 then 'failed' else status end as status
  from work, generate_series(1, 1 + retried::int) number
) tries;

insert into runs (id, workspace_id, case_id, queue_id, version_id, number, latest, origin, performer, lineage, case_edits, status, epoch, claims,
  admitted, waiting_for, failure, failure_code, announced, dismissed_at, dismissed_by, dismissal_note, summary,
  steps, input_tokens, output_tokens, usd, worked_ms, created_at, ended_at, severity)
select run_id, workspace_id, case_id, queue_id, version_id, number, latest, 'queue', 'model', '{}', 0, status, 2, 1, false,
  case when status = 'needs_input' then 'An answer about the ' || item || '.' end,
  case when code is not null then json_build_object('class', 'logic', 'code', code, 'message', 'Order ' || (5000000 + n) || ' could not be finished.')::text end,
  code, code is not null, dismissed.at, dismissed.by, dismissed.note,
  case when status = 'completed' then
    pg_temp.pick(n, 8, '{Refunded,Credited,Declined,Settled}') || ' $' || (5 + luck % 300) || ' for the ' || item || ', and told ' || customer || '.' end,
  4, 9000, 400, 0.03, 8000, attempts.at, ended_at, severity
from attempts left join lateral (
  select ended_at as at, 'Dana' as by, 'Done by hand.' as note where status = 'failed' and latest and luck < 24
) dismissed on true;

insert into tallies (run_id, workspace_id, ended_at, facts, due, counted_as, marks)
select run_id, workspace_id, ended_at, '{"usd":0.03,"waitedMs":null,"handedOver":false,"duplicates":0,"recoveries":[]}', false, status,
  array_remove(array['failure:' || code], null) || case when latest then array[
    'workspace cases', 'workspace outcome:' || status, 'agent cases', 'agent outcome:' || status, 'version cases', 'version outcome:' || status] end
from attempts where ended_at is not null;

insert into findings (id, workspace_id, run_id, agent_id, version_id, "check", cause, title, text, severity, model_judged, created_at)
select pg_temp.id(at, 3, n * 2 + number), workspace_id, run_id, agent_id, version_id, 'denied', 'denied:tool_' || n % 7,
  'A rule denied a call', 'It tried to refund the ' || item || ' twice.', severity, false, ended_at
from attempts where severity <> 'none';

insert into requests (id, workspace_id, case_id, run_id, kind, status, title, description, context, assignees, deadline, on_deadline, created_at)
select pg_temp.id(at, 4, n), workspace_id, case_id, run_id, 'question', 'open', 'May ' || customer || ' keep the ' || item || '?',
  'The procedure does not say.', '{}', '{}', case when n % 2 = 0 then at + interval '400 days' end, case when n % 2 = 0 then 'fail' end, at
from attempts where status = 'needs_input';

insert into effects (id, workspace_id, connection_id, case_id, run_id, action, target, identity, input, sentence, status, result, first_sent_at, updated_at)
select pg_temp.id(at, 5, n), workspace_id, (select id from connections), case_id, pg_temp.id(at, 1 + retried::int, n), 'send', 'POST /refunds', md5(n::text),
  '{"order":' || (5000000 + n) || '}', 'Refund order ' || (5000000 + n), 'applied', '{"status":200}', at, at
from work where status = 'completed';

-- Only the cases that the measure opens have a journal.
with opened as (
  update runs set journal_length = 10 where case_id in (select id from cases where 'legal' = any (labels)) and status = 'completed'
  returning id, case_id, created_at, summary
)
insert into journal (run_id, seq, at, body)
select opened.id, seq, opened.created_at, case
  when seq = 1 then json_build_object('kind', 'started', 'performer', 'model', 'setup', 'seeded', 'brief',
    json_build_object('at', '2000-01-01T00:00:00Z', 'title', title, 'labels', labels, 'data', data, 'history', '[]'::json))
  when seq = 10 then json_build_object('kind', 'ended', 'status', 'completed', 'text', summary)
  when seq % 2 = 0 then json_build_object('kind', 'turn', 'stop', 'calls', 'content', json_build_array(
    json_build_object('type', 'tool_use', 'id', 'call_' || seq, 'name', 'shop_get', 'input', json_build_object('path', '/orders'))))
  else json_build_object('kind', 'result', 'call', 0, 'sentence', 'Read the order', 'result', json_build_object('ok', true, 'data', data)) end
from opened join cases on cases.id = case_id, generate_series(1, 10) seq;

with quarters as (
  select workspace_id, agent_id, version_id, date_bin('15 minutes', at, 'epoch') as at, count(*) as cases,
    count(*) filter (where status = 'completed') as completed, count(*) filter (where status = 'failed') as failed
  from work where status <> 'needs_input' group by 1, 2, 3, 4
)
insert into rollups (owner_id, minutes, starts_at, figures)
select owner_id, minutes, date_bin(minutes * interval '1 minute', at, 'epoch'),
  json_build_object('cases', sum(cases), 'usd', sum(cases) * 0.03, 'outcome:completed', sum(completed), 'outcome:failed', sum(failed),
    'outcome:stopped', sum(cases - completed - failed), 'failure:unclassified', sum(failed), 'finished', sum(completed),
    'unattended', sum(completed), 'attended', sum(cases - completed), 'time:80', sum(completed))
from quarters, unnest(array[workspace_id, agent_id, version_id]) owner_id, unnest('{15,60,360,1440}'::int[]) minutes
group by 1, 2, 3;
