SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

CREATE EXTENSION IF NOT EXISTS pg_trgm WITH SCHEMA public;

COMMENT ON EXTENSION pg_trgm IS 'text similarity measurement and index searching based on trigrams';

CREATE FUNCTION public.count_products() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    BEGIN
        IF TG_OP = 'INSERT' THEN
            INSERT INTO product_counts
            SELECT creator_id, shown_status, sync_state, count(*) FROM new_rows GROUP BY 1, 2, 3;
        ELSE
            INSERT INTO product_counts
            SELECT creator_id, shown_status, sync_state, sum(delta) FROM (
                SELECT creator_id, shown_status, sync_state, 1 AS delta FROM new_rows
                UNION ALL
                SELECT creator_id, shown_status, sync_state, -1 FROM old_rows
            ) AS moves GROUP BY 1, 2, 3 HAVING sum(delta) <> 0;
        END IF;
        RETURN NULL;
    END $$;

CREATE FUNCTION public.guard_price() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    DECLARE
        mutable text[] := '{is_active,is_default,slot,updated_at}';
    BEGIN
        IF TG_OP = 'DELETE' THEN
            RAISE check_violation USING MESSAGE = 'a price is retired, never deleted';
        ELSIF TG_OP = 'UPDATE' THEN
            IF to_jsonb(NEW) - mutable <> to_jsonb(OLD) - mutable THEN
                RAISE check_violation USING MESSAGE = 'the terms of a price never change';
            ELSIF NEW.is_active AND NOT OLD.is_active THEN
                RAISE check_violation USING MESSAGE = 'a retired price stays retired';
            END IF;
            NEW.slot := CASE WHEN NEW.is_active THEN OLD.slot END;
        ELSIF NEW.is_active THEN
            NEW.slot := (
                SELECT min(free) FROM generate_series(1, 3) AS free
                WHERE NOT EXISTS (
                    SELECT FROM prices WHERE product_id = NEW.product_id AND slot = free
                )
            );
        END IF;
        RETURN NEW;
    END $$;

SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);

CREATE TABLE public.api_keys (
    id uuid NOT NULL,
    creator_id uuid NOT NULL,
    key_hash bytea NOT NULL,
    last_four text NOT NULL,
    permissions text[] NOT NULL,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    revoked_at timestamp with time zone
);

CREATE TABLE public.creators (
    id uuid NOT NULL,
    name text NOT NULL,
    email text,
    application_fee_percent numeric(5,2) DEFAULT 0 NOT NULL,
    stripe_account_id text,
    onboarding_account_id text,
    onboarding_key text,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    CONSTRAINT creators_application_fee_percent_check CHECK (((application_fee_percent >= (0)::numeric) AND (application_fee_percent <= (100)::numeric)))
);

CREATE TABLE public.due (
    kind text NOT NULL,
    key text NOT NULL,
    creator_id uuid NOT NULL,
    priority smallint NOT NULL,
    ready_at timestamp with time zone,
    token uuid,
    again_at timestamp with time zone,
    attempts integer DEFAULT 0 NOT NULL,
    last_error text,
    request_id text,
    owed_since timestamp with time zone DEFAULT now() NOT NULL
)
WITH (autovacuum_vacuum_scale_factor='0.02', autovacuum_vacuum_threshold='1000');

CREATE TABLE public.events (
    id text NOT NULL,
    account_id text NOT NULL,
    type text NOT NULL,
    payload text NOT NULL,
    received_at timestamp with time zone DEFAULT now() NOT NULL,
    handled_at timestamp with time zone,
    parked_at timestamp with time zone,
    error text
);

CREATE TABLE public.failed_invoices (
    account_id text NOT NULL,
    id text NOT NULL,
    subscription_id text NOT NULL,
    state text DEFAULT 'heard'::text NOT NULL,
    changed_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT failed_invoices_state_check CHECK ((state = ANY (ARRAY['heard'::text, 'paused'::text, 'done'::text])))
);

CREATE TABLE public.fee_types (
    id uuid NOT NULL,
    creator_id uuid NOT NULL,
    name text NOT NULL,
    percentage numeric,
    fixed_amount_minor bigint,
    currency text,
    is_enabled boolean NOT NULL,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    CONSTRAINT fee_types_check CHECK (((fixed_amount_minor IS NULL) OR (currency IS NOT NULL))),
    CONSTRAINT fee_types_fixed_amount_minor_check CHECK ((fixed_amount_minor >= 0)),
    CONSTRAINT fee_types_percentage_check CHECK (((percentage >= (0)::numeric) AND (percentage <= (100)::numeric)))
);

CREATE TABLE public.history (
    product_id uuid NOT NULL,
    seq bigint NOT NULL,
    version integer NOT NULL,
    author text NOT NULL,
    action text NOT NULL,
    changes jsonb NOT NULL,
    reason text,
    request_id text,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);

ALTER TABLE public.history ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.history_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.idempotent_requests (
    key_hash bytea NOT NULL,
    request_hash bytea NOT NULL,
    status smallint,
    headers jsonb,
    body bytea,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE public.job_chunks (
    job_id uuid NOT NULL,
    "position" integer NOT NULL,
    items jsonb NOT NULL
);

CREATE TABLE public.job_errors (
    job_id uuid NOT NULL,
    seq bigint NOT NULL,
    error jsonb NOT NULL
);

ALTER TABLE public.job_errors ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.job_errors_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.jobs (
    id uuid NOT NULL,
    creator_id uuid NOT NULL,
    kind text NOT NULL,
    author text NOT NULL,
    params jsonb NOT NULL,
    state text DEFAULT 'queued'::text NOT NULL,
    cursor jsonb DEFAULT '{}'::jsonb NOT NULL,
    total integer DEFAULT 0 NOT NULL,
    succeeded integer DEFAULT 0 NOT NULL,
    failed integer DEFAULT 0 NOT NULL,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    finished_at timestamp with time zone,
    CONSTRAINT jobs_state_check CHECK ((state = ANY (ARRAY['queued'::text, 'running'::text, 'done'::text])))
);

CREATE TABLE public.mirrors (
    product_id uuid NOT NULL,
    account_id text NOT NULL,
    stripe_product_id text NOT NULL,
    sent jsonb,
    seen jsonb,
    prices jsonb NOT NULL,
    meters jsonb NOT NULL,
    unheld jsonb NOT NULL,
    gone boolean NOT NULL,
    undeletable boolean NOT NULL,
    call jsonb,
    doubts jsonb NOT NULL,
    keys text[] NOT NULL,
    replacing jsonb,
    rejected text,
    synced_version integer,
    confirmed_at timestamp with time zone,
    cued_at timestamp with time zone,
    cued_prices boolean NOT NULL,
    changed_at timestamp with time zone NOT NULL
)
WITH (fillfactor='80');

CREATE TABLE public.products (
    id uuid NOT NULL,
    seq bigint NOT NULL,
    creator_id uuid NOT NULL,
    version integer NOT NULL,
    status text NOT NULL,
    product_type text NOT NULL,
    name text NOT NULL,
    description text,
    images text[] NOT NULL,
    features text[] NOT NULL,
    tags text[] NOT NULL,
    category text,
    sku text,
    slug text,
    metadata jsonb NOT NULL,
    statement_descriptor text,
    unit_label text,
    tax_category text,
    subtype text NOT NULL,
    unit jsonb,
    usage_unit text,
    custom_attributes jsonb NOT NULL,
    display_on_storefront boolean NOT NULL,
    failed_payment_action text,
    charge_day smallint,
    first_payment_type text,
    fee_type_ids uuid[] NOT NULL,
    archived_at timestamp with time zone,
    archived_reason text,
    deleted_at timestamp with time zone,
    deletion_reason text,
    sync_state text NOT NULL,
    sync_error text,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    shown_status text GENERATED ALWAYS AS (
CASE
    WHEN (deleted_at IS NULL) THEN status
    ELSE 'deleted'::text
END) STORED NOT NULL,
    CONSTRAINT products_charge_day_check CHECK (((charge_day >= 1) AND (charge_day <= 31))),
    CONSTRAINT products_failed_payment_action_check CHECK ((failed_payment_action = ANY (ARRAY['pause'::text, 'cancel'::text, 'retry'::text]))),
    CONSTRAINT products_first_payment_type_check CHECK ((first_payment_type = ANY (ARRAY['initial'::text, 'non_initial'::text, 'prorated'::text]))),
    CONSTRAINT products_name_check CHECK ((name <> ''::text)),
    CONSTRAINT products_product_type_check CHECK ((product_type = ANY (ARRAY['one_time'::text, 'subscription'::text, 'usage_based'::text]))),
    CONSTRAINT products_status_check CHECK ((status = ANY (ARRAY['active'::text, 'inactive'::text, 'archived'::text]))),
    CONSTRAINT products_subtype_check CHECK ((subtype = ANY (ARRAY['quantity'::text, 'credits'::text, 'feature'::text]))),
    CONSTRAINT products_sync_state_check CHECK ((sync_state = ANY (ARRAY['pending'::text, 'synced'::text, 'failed'::text])))
);

CREATE TABLE public.stripe_accounts (
    id text NOT NULL,
    creator_id uuid NOT NULL,
    state text NOT NULL,
    charges_enabled boolean,
    payouts_enabled boolean,
    details_submitted boolean,
    connected_via text,
    connected_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    reconnected_at timestamp with time zone,
    authorized_at timestamp with time zone,
    deauthorized boolean DEFAULT false NOT NULL,
    swept_at timestamp with time zone,
    CONSTRAINT stripe_accounts_connected_via_check CHECK ((connected_via = ANY (ARRAY['admin'::text, 'onboarding'::text, 'oauth'::text]))),
    CONSTRAINT stripe_accounts_state_check CHECK ((state = ANY (ARRAY['onboarding'::text, 'connected'::text, 'revoked'::text])))
);

CREATE TABLE public.subscription_items (
    account_id text NOT NULL,
    subscription_id text NOT NULL,
    id text NOT NULL,
    stripe_product_id text NOT NULL,
    stripe_price_id text NOT NULL,
    quantity bigint,
    period_start bigint,
    period_end bigint,
    priced_at bigint DEFAULT 0 NOT NULL,
    previous_start bigint
);

CREATE TABLE public.subscriptions (
    account_id text NOT NULL,
    id text NOT NULL,
    status text NOT NULL,
    is_live boolean GENERATED ALWAYS AS ((status <> ALL (ARRAY['canceled'::text, 'incomplete_expired'::text]))) STORED NOT NULL,
    customer_id text,
    event_created bigint DEFAULT 0 NOT NULL,
    read_at timestamp with time zone,
    changed_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);

CREATE VIEW public.live_items AS
 SELECT m.product_id,
    i.account_id,
    i.subscription_id,
    i.id,
    i.stripe_product_id,
    i.stripe_price_id,
    i.quantity,
    i.period_start,
    i.period_end,
    i.priced_at,
    i.previous_start,
    s.customer_id,
    s.status
   FROM ((((public.mirrors m
     JOIN public.stripe_accounts a ON (((a.id = m.account_id) AND (a.state = 'connected'::text))))
     JOIN public.products p ON (((p.id = m.product_id) AND (p.creator_id = a.creator_id))))
     JOIN public.subscription_items i USING (account_id, stripe_product_id))
     JOIN public.subscriptions s ON ((((s.account_id = i.account_id) AND (s.id = i.subscription_id)) AND s.is_live)));

CREATE TABLE public.moves (
    job_id uuid NOT NULL,
    account_id text NOT NULL,
    subscription_id text NOT NULL,
    customer_id text NOT NULL,
    product_id uuid NOT NULL,
    from_stripe_id text NOT NULL,
    to_stripe_id text NOT NULL,
    state text NOT NULL,
    cutoff bigint,
    on_renewal boolean NOT NULL,
    period_start bigint NOT NULL,
    look_at bigint NOT NULL,
    moved_at bigint,
    error text,
    counted boolean DEFAULT false NOT NULL,
    changed_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT moves_state_check CHECK ((state = ANY (ARRAY['waiting'::text, 'draining'::text, 'moving'::text, 'moved'::text, 'left'::text, 'failed'::text])))
);

CREATE TABLE public.notes (
    name text NOT NULL,
    value text NOT NULL,
    written_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE public.prices (
    id uuid NOT NULL,
    seq bigint NOT NULL,
    product_id uuid NOT NULL,
    currency text NOT NULL,
    pricing_model text NOT NULL,
    amount_minor numeric,
    minimum_minor bigint,
    maximum_minor bigint,
    tiers jsonb NOT NULL,
    tiers_mode text,
    billing_interval text,
    billing_interval_count integer,
    trial_period_days integer,
    usage_type text,
    aggregate_usage text,
    tax_behavior text,
    metadata jsonb NOT NULL,
    is_active boolean NOT NULL,
    is_default boolean NOT NULL,
    slot smallint,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    CONSTRAINT prices_aggregate_usage_check CHECK ((aggregate_usage = ANY (ARRAY['sum'::text, 'max'::text, 'last_during_period'::text, 'last_ever'::text]))),
    CONSTRAINT prices_amount_minor_check CHECK (((amount_minor >= (0)::numeric) AND (amount_minor <= (99999999)::numeric))),
    CONSTRAINT prices_amount_or_tiers CHECK (((amount_minor IS NULL) = (tiers <> '[]'::jsonb))),
    CONSTRAINT prices_at_most_three CHECK ((is_active = (slot IS NOT NULL))),
    CONSTRAINT prices_billing_interval_check CHECK ((billing_interval = ANY (ARRAY['day'::text, 'week'::text, 'month'::text, 'year'::text]))),
    CONSTRAINT prices_billing_interval_count_check CHECK ((billing_interval_count >= 1)),
    CONSTRAINT prices_check CHECK ((maximum_minor >= minimum_minor)),
    CONSTRAINT prices_currency_check CHECK ((currency ~ '^[a-z]{3}$'::text)),
    CONSTRAINT prices_default_is_active CHECK ((is_active OR (NOT is_default))),
    CONSTRAINT prices_interval_has_count CHECK (((billing_interval IS NULL) = (billing_interval_count IS NULL))),
    CONSTRAINT prices_minimum_minor_check CHECK ((minimum_minor >= 0)),
    CONSTRAINT prices_pricing_model_check CHECK ((pricing_model = ANY (ARRAY['standard'::text, 'pay_what_you_want'::text, 'tiered'::text]))),
    CONSTRAINT prices_slot_check CHECK (((slot >= 1) AND (slot <= 3))),
    CONSTRAINT prices_tax_behavior_check CHECK ((tax_behavior = ANY (ARRAY['inclusive'::text, 'exclusive'::text]))),
    CONSTRAINT prices_tiers_mode_check CHECK ((tiers_mode = ANY (ARRAY['graduated'::text, 'volume'::text]))),
    CONSTRAINT prices_trial_period_days_check CHECK ((trial_period_days >= 1)),
    CONSTRAINT prices_usage_type_check CHECK ((usage_type = ANY (ARRAY['licensed'::text, 'metered'::text])))
);

ALTER TABLE public.prices ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.prices_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.product_counts (
    creator_id uuid NOT NULL,
    status text NOT NULL,
    sync_state text NOT NULL,
    delta bigint NOT NULL,
    folded boolean DEFAULT false NOT NULL
)
WITH (autovacuum_vacuum_scale_factor='0.02', autovacuum_vacuum_threshold='1000');

ALTER TABLE public.products ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.products_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.sales_calls (
    fingerprint bytea NOT NULL,
    key text NOT NULL,
    op text NOT NULL,
    target text,
    params jsonb NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE public.scanned (
    scan_id uuid NOT NULL,
    kind text NOT NULL,
    id text NOT NULL
);

CREATE TABLE public.scans (
    id uuid NOT NULL,
    name text NOT NULL,
    phase text NOT NULL,
    after text,
    began_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);

CREATE TABLE public.staged (
    scan_id uuid NOT NULL,
    kind text NOT NULL,
    id text NOT NULL,
    seq bigint NOT NULL,
    stripe_product_id text NOT NULL,
    body jsonb NOT NULL
);

ALTER TABLE public.staged ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.staged_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.stripe_reads (
    day date NOT NULL,
    account_id text NOT NULL,
    purpose text NOT NULL,
    reads integer NOT NULL,
    last_read_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE public.tokens (
    token_hash bytea NOT NULL,
    purpose text NOT NULL,
    creator_id uuid NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE public.uploads (
    id uuid NOT NULL,
    creator_id uuid NOT NULL,
    filename text NOT NULL,
    options jsonb NOT NULL,
    content bytea,
    job_id uuid,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    CONSTRAINT uploads_check CHECK (((content IS NULL) = (job_id IS NOT NULL)))
);

CREATE TABLE public.usage_records (
    id uuid NOT NULL,
    seq bigint NOT NULL,
    series_id uuid NOT NULL,
    product_id uuid NOT NULL,
    identifier text,
    quantity numeric NOT NULL,
    occurred_at bigint NOT NULL,
    subscription_id text,
    adds_up boolean,
    state text DEFAULT 'pending'::text NOT NULL,
    report_id uuid,
    may_be_late boolean DEFAULT false NOT NULL,
    parked_code text,
    parked_reason text,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    CONSTRAINT usage_records_quantity_check CHECK ((quantity >= (0)::numeric)),
    CONSTRAINT usage_records_state_check CHECK ((state = ANY (ARRAY['pending'::text, 'reported'::text, 'parked'::text, 'dismissed'::text])))
);

ALTER TABLE public.usage_records ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.usage_records_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.usage_reports (
    id uuid NOT NULL,
    series_id uuid NOT NULL,
    account_id text NOT NULL,
    subscription_id text NOT NULL,
    meter_id text NOT NULL,
    adds_up boolean NOT NULL,
    value numeric NOT NULL,
    "timestamp" bigint NOT NULL,
    period_end bigint NOT NULL,
    params jsonb NOT NULL,
    state text DEFAULT 'open'::text NOT NULL,
    first_sent_at bigint,
    last_sent_at bigint,
    CONSTRAINT usage_reports_state_check CHECK ((state = ANY (ARRAY['open'::text, 'reported'::text, 'parked'::text])))
);

CREATE TABLE public.usage_series (
    id uuid NOT NULL,
    product_id uuid NOT NULL,
    customer_id text NOT NULL,
    renewed_at bigint DEFAULT 0 NOT NULL,
    looked_at bigint DEFAULT 0 NOT NULL,
    misses integer DEFAULT 0 NOT NULL
);

INSERT INTO public.alembic_version (version_num) VALUES
	('0005');

INSERT INTO public.api_keys (id, creator_id, key_hash, last_four, permissions, created_at, revoked_at) VALUES
	('69e75822-d339-488a-854d-8581e37f9841', 'e679cf2a-554d-48c5-8d02-81c74b3896e4', '\xbf6834b2e145b33d8c11b9ffe6e583575abebcbd4e6b48b2783771a4e1b778fd', 'a121', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-20 08:57:34.885283+00', NULL),
	('34f5e58f-2f53-4fb1-b827-fcff786f958a', 'e679cf2a-554d-48c5-8d02-81c74b3896e4', '\xf8984a822480b7c527c4053bce660c16b83cb69b2557d747eb993ca1632b054f', 'b0e5', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-20 08:57:35.301633+00', NULL),
	('d749e97a-903f-4a39-a364-2148900eb2f8', 'e679cf2a-554d-48c5-8d02-81c74b3896e4', '\x1d38beaf67b866a543330ab85e02c08d141f4c791aac6c0060f8f386088b41c7', 'f5c0', '{can_read_product}', '2026-12-20 08:57:35.303189+00', NULL),
	('c757aa56-da22-4cad-9791-a1f71dbfdc76', 'e679cf2a-554d-48c5-8d02-81c74b3896e4', '\xa136780ff935dd5533e30d612be27644680a54fa848d2436137b556153f5d795', '5d63', '{can_read_product}', '2026-12-20 08:57:35.304317+00', '2026-12-20 08:57:35.305078+00'),
	('29cee0b0-4335-440f-a27e-ece4b8b4d5d3', '5e96a8a2-6eb9-4f7d-9412-f5ca1da731a0', '\x7f5cd8b91ffb594d33cfeaefb19bb919a8c2b12efe7e4a8bb95f761a22a4de5f', 'e496', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-20 08:57:35.516725+00', NULL),
	('55afc905-71e2-4865-8948-59766bfaf313', 'd72a3115-5bc0-41e4-8b58-f73a67f9ef38', '\xdf1cec92fba8377512a220b79dfc119543e7736c9377cf86e3eee1ddda159e91', '6368', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-20 08:57:35.638122+00', NULL),
	('c260bd65-ad98-4860-92af-e7d191f6c221', '3d186f12-5af1-4b35-90d3-1cc299752a3c', '\x7a946db1b315efcd02460676443ff01a104fb823efa60a38dc9841aff01754c5', '2fc1', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-20 08:57:35.657757+00', NULL),
	('a5f70d65-8c8e-40c5-b752-15c17786039e', '27cec16f-aca7-4a6e-9e06-d9c43d4eca13', '\x902ba2355a3579ca7bef76f040c85d6618fc89c73d6c98bb3df6de9c7fc33ee2', 'fae2', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-20 08:57:35.729865+00', NULL),
	('151de7bb-056a-4dd3-b657-924470f468fb', '5cab0d81-1654-458f-80f6-247158085887', '\x9fdbe77c781bd86126067f69d578ec8984182423a8f87c5a12fdff69dd7488e4', '6f9d', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-20 08:57:35.765881+00', NULL),
	('f33f0951-5c55-435e-91d5-b7c1f726ed30', 'a6e83ca8-3e47-48cf-934f-fc1cb7b12e56', '\x7ad89177b6f0a43ced6b96b0f7993266d7018c950a862646480a36debf080e2b', 'a478', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-20 08:57:35.802624+00', NULL),
	('bcafae0a-4eec-4fd0-b4fe-8528a014f31f', '8493c7e9-ad6b-4740-9c98-de47f06581a4', '\x98672b049f8ed95c5fa3b89cd7447c579c736ee755ad655f512f78ef77058b8d', '4e5b', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-20 08:57:35.819079+00', NULL),
	('3a965c44-8c4d-41c6-9247-3723a94bd1e2', 'ccf392c6-d148-4f59-8efb-3faa0d4febb7', '\xefa7a0554d4c9b1dadb6a37fc9bcc3c0859d82c3cb15e739ee913bfccf59943f', 'f580', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-20 08:57:35.840027+00', NULL),
	('a1d4db24-dbc2-4f5b-bee2-624656247352', '8b00887d-f6ff-43e5-826f-12208e005326', '\xa6520ab394b17799ac99000b531c29600bdec0fcd5a5b69c2c5138d6e2b5d4bb', 'a686', '{can_read_product,can_create_product,can_update_product,can_delete_product,can_read_product_pricing,can_manage_stripe,can_sell}', '2026-12-20 08:57:35.860149+00', NULL);

INSERT INTO public.creators (id, name, email, application_fee_percent, stripe_account_id, onboarding_account_id, onboarding_key, created_at) VALUES
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'Settled catalog', 'studio@example.com', 12.50, 'acct_be2ec97753d9a95f5414', NULL, NULL, '2026-12-20 08:57:34.879606+00'),
	('5e96a8a2-6eb9-4f7d-9412-f5ca1da731a0', 'Unheld prices', NULL, 0.00, 'acct_87e12de152751b7b0996', NULL, NULL, '2026-12-20 08:57:35.514623+00'),
	('d72a3115-5bc0-41e4-8b58-f73a67f9ef38', 'Onboarding', NULL, 0.00, NULL, 'acct_785570d37aece133b4da', NULL, '2026-12-20 08:57:35.637771+00'),
	('3d186f12-5af1-4b35-90d3-1cc299752a3c', 'Lost replies', NULL, 0.00, 'acct_ad82ca51697f2f68a25b', NULL, NULL, '2026-12-20 08:57:35.655904+00'),
	('27cec16f-aca7-4a6e-9e06-d9c43d4eca13', 'Revoked', NULL, 0.00, 'acct_5a4fd80597977f2bbd9e', NULL, NULL, '2026-12-20 08:57:35.728016+00'),
	('5cab0d81-1654-458f-80f6-247158085887', 'Bulk jobs', NULL, 0.00, 'acct_0f108ae697ad2e5855e4', NULL, NULL, '2026-12-20 08:57:35.763886+00'),
	('a6e83ca8-3e47-48cf-934f-fc1cb7b12e56', 'Stripe import', NULL, 0.00, 'acct_39c3ef89e3a2a9012fd6', NULL, NULL, '2026-12-20 08:57:35.801357+00'),
	('8493c7e9-ad6b-4740-9c98-de47f06581a4', 'Reconcile', NULL, 0.00, 'acct_143a7535d12e677de9ae', NULL, NULL, '2026-12-20 08:57:35.81784+00'),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'Sales', NULL, 0.00, 'acct_1444648d0c1c1b24540a', NULL, NULL, '2026-12-20 08:57:35.858876+00'),
	('ccf392c6-d148-4f59-8efb-3faa0d4febb7', 'Sweep', NULL, 0.00, 'acct_38af62fe9e6bb8836246', NULL, NULL, '2026-12-20 08:57:35.83885+00');

INSERT INTO public.due (kind, key, creator_id, priority, ready_at, token, again_at, attempts, last_error, request_id, owed_since) VALUES
	('account', 'acct_785570d37aece133b4da', 'd72a3115-5bc0-41e4-8b58-f73a67f9ef38', 0, '2026-12-20 14:57:35.646423+00', NULL, NULL, 0, NULL, 'f605bd1f67f49c5a2f22854c52a9fae8', '2026-12-20 14:57:35.646423+00'),
	('usage', '1c3e2e19-f934-4364-86ac-bca7b1a43c1c', '8b00887d-f6ff-43e5-826f-12208e005326', 1, '2027-01-20 08:57:36.172473+00', NULL, NULL, 0, NULL, '421cf1f3dcebecb0b47925c5b949e58d', '2027-01-20 08:57:36.172473+00'),
	('move_subscribers', '1be27993-6826-4cd2-9cef-7fa175f5fd86', '8b00887d-f6ff-43e5-826f-12208e005326', 1, '2027-01-20 08:57:36.217282+00', NULL, NULL, 0, NULL, 'a7f89487fe36e39ad2beb2037e2be046', '2027-01-20 08:57:36.217282+00'),
	('account', 'acct_5a4fd80597977f2bbd9e', '27cec16f-aca7-4a6e-9e06-d9c43d4eca13', 0, '2026-12-20 08:58:36.361242+00', NULL, NULL, 0, NULL, '9d9828667f318ad193a0532a449fe09c', '2026-12-20 08:58:36.361242+00'),
	('product', '41a047ac-cb4e-429d-a6c4-f2ed0fe3a926', '5cab0d81-1654-458f-80f6-247158085887', 2, '2026-12-20 08:57:36.401188+00', NULL, NULL, 0, NULL, 'b8cfd4333dece4088ff24d831242554c', '2026-12-20 08:57:36.401188+00'),
	('bulk_action', 'd3a41de1-a3d3-4deb-a342-64ac222fb2b0', '5cab0d81-1654-458f-80f6-247158085887', 1, '2026-12-20 08:57:36.403679+00', NULL, NULL, 0, NULL, 'b8cfd4333dece4088ff24d831242554c', '2026-12-20 08:57:36.403679+00'),
	('product', '1ea85c6e-8aaf-4f43-9078-1c7198b57617', '5cab0d81-1654-458f-80f6-247158085887', 2, '2026-12-20 08:57:36.40574+00', NULL, NULL, 0, NULL, '7c786305f7598de403299601ebaaf9a0', '2026-12-20 08:57:36.40574+00'),
	('file_import', '1fe813c8-0ffa-427f-85a3-e6ba3aecd6cc', '5cab0d81-1654-458f-80f6-247158085887', 1, '2026-12-20 08:57:36.408532+00', NULL, NULL, 0, NULL, '7c786305f7598de403299601ebaaf9a0', '2026-12-20 08:57:36.408532+00'),
	('stripe_import', '86e2b393-a72f-4bda-9655-82b6766f8b41', 'a6e83ca8-3e47-48cf-934f-fc1cb7b12e56', 1, '2026-12-20 08:57:36.427447+00', NULL, NULL, 0, NULL, '2fafa437d57c62aea07d0df3f06a6cbe', '2026-12-20 08:57:36.427448+00'),
	('reconcile', '2c477a28-b3d1-43fc-8d9d-8d42fffc5b68', '8493c7e9-ad6b-4740-9c98-de47f06581a4', 1, '2026-12-20 08:57:36.440667+00', NULL, NULL, 0, NULL, '3afb7d87c0f08ef9e2c0318322bf38aa', '2026-12-20 08:57:36.440668+00'),
	('account', 'acct_38af62fe9e6bb8836246', 'ccf392c6-d148-4f59-8efb-3faa0d4febb7', 0, '2026-12-20 08:58:36.452032+00', NULL, NULL, 0, NULL, '86ba8a727a3d0cc99e093fa2b1b7d8b3', '2026-12-20 08:58:36.452032+00'),
	('pull', 'acct_38af62fe9e6bb8836246', 'ccf392c6-d148-4f59-8efb-3faa0d4febb7', 1, '2026-12-20 08:57:37.455219+00', NULL, NULL, 0, NULL, 'ac3770e083f0d82113d0d9c1d026857c', '2026-12-20 08:57:37.455219+00'),
	('product', 'dcde2c17-d5e5-4652-a295-5f9d4d2c91dd', 'ccf392c6-d148-4f59-8efb-3faa0d4febb7', 1, '2026-12-20 08:57:36.455219+00', NULL, NULL, 0, NULL, '86ba8a727a3d0cc99e093fa2b1b7d8b3', '2026-12-20 08:57:36.455219+00'),
	('sweep', 'acct_38af62fe9e6bb8836246', 'ccf392c6-d148-4f59-8efb-3faa0d4febb7', 3, '2026-12-20 08:57:36.463636+00', NULL, NULL, 0, NULL, 'ac3770e083f0d82113d0d9c1d026857c', '2026-12-20 08:57:36.463637+00'),
	('usage', '98ed1d6a-178b-4b92-a70e-afa82ec4e02a', '8b00887d-f6ff-43e5-826f-12208e005326', 1, '2026-12-20 08:57:37.005744+00', NULL, NULL, 1, 'Unknown: No usable reply from Stripe (network)', 'e8f48a20bda821b8be18c97482e23fa6', '2026-12-20 08:57:36.464929+00'),
	('repriced', 'acct_1444648d0c1c1b24540a/sub_6ba6d0ac256ba911ae93', '8b00887d-f6ff-43e5-826f-12208e005326', 1, '2026-12-20 08:57:36.503453+00', NULL, NULL, 0, NULL, '90e68117c654dd937ad90bffe18e9a31', '2026-12-20 08:57:36.503453+00'),
	('period_over', 'acct_1444648d0c1c1b24540a/sub_6ba6d0ac256ba911ae93', '8b00887d-f6ff-43e5-826f-12208e005326', 1, '2026-12-20 08:57:36.503453+00', NULL, NULL, 0, NULL, '90e68117c654dd937ad90bffe18e9a31', '2026-12-20 08:57:36.503453+00'),
	('move_subscribers', 'd77aa163-e5fa-4fe8-9ce2-f768e1ac2b90', '8b00887d-f6ff-43e5-826f-12208e005326', 1, '2026-12-20 08:57:37.236967+00', NULL, NULL, 1, 'Unknown: No usable reply from Stripe (network)', '90e68117c654dd937ad90bffe18e9a31', '2026-12-20 08:57:36.483915+00'),
	('repriced', 'acct_1444648d0c1c1b24540a/sub_9a612cef08fe7b87f8b1', '8b00887d-f6ff-43e5-826f-12208e005326', 1, '2026-12-20 08:57:36.545712+00', NULL, NULL, 0, NULL, '34d16137eeef5127d49b7e189a533586', '2026-12-20 08:57:36.545712+00'),
	('period_over', 'acct_1444648d0c1c1b24540a/sub_9a612cef08fe7b87f8b1', '8b00887d-f6ff-43e5-826f-12208e005326', 1, '2026-12-20 08:57:36.545712+00', NULL, NULL, 0, NULL, '34d16137eeef5127d49b7e189a533586', '2026-12-20 08:57:36.545712+00'),
	('failed_payment', 'acct_1444648d0c1c1b24540a/sub_ac6782143d9449d3e8a9', '8b00887d-f6ff-43e5-826f-12208e005326', 0, '2026-12-20 08:57:36.554467+00', NULL, NULL, 0, NULL, '5821b9500a544e76dd2f450683753758', '2026-12-20 08:57:36.554467+00'),
	('period_over', 'acct_1444648d0c1c1b24540a/sub_ac6782143d9449d3e8a9', '8b00887d-f6ff-43e5-826f-12208e005326', 1, '2026-12-20 08:57:36.555624+00', NULL, NULL, 0, NULL, '12009278a8ddc40aa3ce1ac5435441eb', '2026-12-20 08:57:36.555624+00'),
	('subscription', 'acct_1444648d0c1c1b24540a/sub_2b482def415ff20c0d27', '8b00887d-f6ff-43e5-826f-12208e005326', 0, '2026-12-20 08:57:36.56709+00', NULL, NULL, 0, NULL, 'fc4f0b5b154935b3ab90f82fa6bf1b66', '2026-12-20 08:57:36.56709+00'),
	('product', 'b73c6d66-e63f-49ae-9428-cd2b975dadb2', '3d186f12-5af1-4b35-90d3-1cc299752a3c', 1, '2026-12-20 08:58:36.342681+00', 'ca79dd5d-febe-42a4-8f60-a0d8e3f5277b', NULL, 1, NULL, '1180fd2d3a3793677ce334d2f4f09ce4', '2026-12-20 08:57:36.340143+00'),
	('product', '26f4c605-b5a3-4c26-9ba6-191fa2b7dbf3', '27cec16f-aca7-4a6e-9e06-d9c43d4eca13', 1, NULL, NULL, NULL, 0, NULL, '9d9828667f318ad193a0532a449fe09c', '2026-12-20 08:57:36.344316+00'),
	('product', '74324ecf-f71f-4004-9374-200d80ef87e0', '27cec16f-aca7-4a6e-9e06-d9c43d4eca13', 1, NULL, NULL, NULL, 0, NULL, '8b4eb437a926b8d8a0970c365f3a7cf6', '2026-12-20 08:57:36.348602+00'),
	('pull', 'acct_ad82ca51697f2f68a25b', '3d186f12-5af1-4b35-90d3-1cc299752a3c', 1, '2026-12-20 08:57:37.263158+00', NULL, NULL, 0, NULL, 'f9294b204a589a52e63309b75c095d0c', '2026-12-20 08:57:37.263158+00'),
	('event', 'evt_ad278de3bb2959db4d08', '3d186f12-5af1-4b35-90d3-1cc299752a3c', 0, '2026-12-20 08:57:36.268815+00', NULL, NULL, 0, NULL, '8ce62375548920e2c1570be976baa3d0', '2026-12-20 08:57:36.268815+00'),
	('product', 'f3207f15-13ff-4dec-94c6-964e3f40032f', '3d186f12-5af1-4b35-90d3-1cc299752a3c', 1, '2026-12-20 08:57:37.223806+00', NULL, NULL, 1, 'Unknown: No usable reply from Stripe (network)', 'eb1287332fca997b1d8719db5b0aca23', '2026-12-20 08:57:36.270336+00'),
	('product', 'bcdc3494-b8d1-4cd4-8dda-046419514f49', '3d186f12-5af1-4b35-90d3-1cc299752a3c', 1, '2026-12-20 08:57:37.291212+00', NULL, NULL, 1, 'Unknown: No usable reply from Stripe (network)', '78ff20cf18c59257db94f5551e724521', '2026-12-20 08:57:36.272277+00'),
	('product', 'd8e8548a-a783-4501-b19b-481c26bf57c1', '3d186f12-5af1-4b35-90d3-1cc299752a3c', 1, '2026-12-20 08:57:36.84778+00', NULL, NULL, 1, 'Unknown: No usable reply from Stripe (network)', '827ed6495dcce20af33f69ca19469750', '2026-12-20 08:57:36.275937+00'),
	('product', '56a7ab2d-3ed4-4bac-bde7-458de1e8e573', '3d186f12-5af1-4b35-90d3-1cc299752a3c', 1, '2026-12-20 08:57:37.550985+00', NULL, NULL, 2, 'Unknown: No usable reply from Stripe (500)', '3de9120c2cdfb3f0463a7b2cb9cf7cda', '2026-12-20 08:57:36.317342+00');

INSERT INTO public.events (id, account_id, type, payload, received_at, handled_at, parked_at, error) VALUES
	('evt_f1bb13326a7b2647576b', 'acct_be2ec97753d9a95f5414', 'product.created', '{"id": "evt_f1bb13326a7b2647576b", "object": "event", "created": 1797757054, "livemode": false, "account": "acct_be2ec97753d9a95f5414", "api_version": "2026-12-16.endive", "data": {"object": {"id": "prod_481e2266dd1841ae8be7f58030bae04e", "object": "product", "created": 1797757054, "livemode": false, "description": "100% \"field\" notes;\nC:\\notes \ud83c\udf3f", "package_dimensions": null, "shippable": null, "statement_descriptor": "FIELD GUIDE", "tax_code": "txcd_10000000", "unit_label": "printed copy", "url": null, "active": true, "default_price": "price_2151fc6b1ad04dcca884", "images": ["https://shop.example/a.png"], "marketing_features": [{"name": "Maps"}, {"name": "Two, or more"}], "metadata": {"creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "shelfsync_product_id": "481e2266-dd18-41ae-8be7-f58030bae04e", "category": "Books", "cohort": "spring", "features": "Maps,Two, or more", "tags": "print,new"}, "type": "service", "updated": 1797757054, "name": "Guide \u00e0 l''\u00e9t\u00e9"}}, "pending_webhooks": 1, "request": {"id": "req_fbc30ab85758e8b2ebf2", "idempotency_key": "shelfsync:acct_be2ec97753d9a95f5414:a740cf540f514a00906b71a7f767109c"}, "type": "product.created"}', '2026-12-20 08:57:34.955785+00', '2026-12-20 08:57:34.958724+00', NULL, NULL),
	('evt_7d7c306251e6e5c15533', 'acct_be2ec97753d9a95f5414', 'price.created', '{"id": "evt_7d7c306251e6e5c15533", "object": "event", "created": 1797757054, "livemode": false, "account": "acct_be2ec97753d9a95f5414", "api_version": "2026-12-16.endive", "data": {"object": {"id": "price_2151fc6b1ad04dcca884", "object": "price", "created": 1797757054, "livemode": false, "unit_amount": 1500, "unit_amount_decimal": "1500", "custom_unit_amount": null, "tax_behavior": "unspecified", "billing_scheme": "per_unit", "currency": "usd", "recurring": null, "tiers_mode": null, "transform_quantity": null, "type": "one_time", "active": true, "lookup_key": null, "metadata": {"shelfsync_price_id": "c25a9cb5-c128-4db4-ac05-f7b8cd4e7fde"}, "nickname": null, "product": "prod_481e2266dd1841ae8be7f58030bae04e"}}, "pending_webhooks": 1, "request": {"id": "req_fbc30ab85758e8b2ebf2", "idempotency_key": "shelfsync:acct_be2ec97753d9a95f5414:a740cf540f514a00906b71a7f767109c"}, "type": "price.created"}', '2026-12-20 08:57:34.95708+00', '2026-12-20 08:57:34.958724+00', NULL, NULL),
	('evt_d4aa59a36f6e6e1173bf', 'acct_be2ec97753d9a95f5414', 'price.created', '{"id": "evt_d4aa59a36f6e6e1173bf", "object": "event", "created": 1797757055, "livemode": false, "account": "acct_be2ec97753d9a95f5414", "api_version": "2026-12-16.endive", "data": {"object": {"id": "price_fe191b94aa5b74c491fe", "object": "price", "created": 1797757055, "livemode": false, "unit_amount": 1750, "unit_amount_decimal": "1750", "custom_unit_amount": null, "tax_behavior": "unspecified", "billing_scheme": "per_unit", "currency": "usd", "recurring": null, "tiers_mode": null, "transform_quantity": null, "type": "one_time", "active": true, "lookup_key": "shelfsync_5273a5004c604270b4ff19b8909dd10e", "metadata": {"shelfsync_price_id": "5273a500-4c60-4270-b4ff-19b8909dd10e"}, "nickname": null, "product": "prod_481e2266dd1841ae8be7f58030bae04e"}}, "pending_webhooks": 1, "request": {"id": "req_7ee8160410b0a7f5a131", "idempotency_key": "shelfsync:acct_be2ec97753d9a95f5414:317e83afab7c4c61b24aba21d90434b9"}, "type": "price.created"}', '2026-12-20 08:57:35.145611+00', '2026-12-20 08:57:35.17026+00', NULL, NULL),
	('evt_2010c3aa983c183455e7', 'acct_1444648d0c1c1b24540a', 'customer.subscription.created', '{"id": "evt_2010c3aa983c183455e7", "object": "event", "created": 1797757056, "livemode": false, "account": "acct_1444648d0c1c1b24540a", "api_version": "2026-12-16.endive", "data": {"object": {"id": "sub_65db401ff37ce5d44538", "object": "subscription", "created": 1797757056, "livemode": false, "application_fee_percent": null, "billing_cycle_anchor": 1798966656, "billing_cycle_anchor_config": null, "billing_mode": {"type": "flexible"}, "cancel_at": null, "cancel_at_period_end": false, "canceled_at": null, "cancellation_details": {"comment": null, "feedback": null, "reason": null}, "collection_method": "charge_automatically", "currency": "usd", "customer": "cus_341cddcfeb69aa1f0fe6", "description": null, "discounts": [], "ended_at": null, "latest_invoice": null, "metadata": {}, "pause_collection": null, "start_date": 1797757056, "status": "trialing", "trial_end": 1798966656, "trial_start": 1797757056, "items": {"object": "list", "data": [{"id": "si_36d44e3976901785d8d9", "object": "subscription_item", "created": 1797757056, "discounts": [], "metadata": {}, "subscription": "sub_65db401ff37ce5d44538", "tax_rates": [], "price": {"id": "price_e833a1c7f344e7e802b8", "object": "price", "created": 1797757055, "livemode": false, "unit_amount": 1500, "unit_amount_decimal": "1500", "custom_unit_amount": null, "tax_behavior": "unspecified", "billing_scheme": "per_unit", "currency": "usd", "recurring": {"interval_count": 1, "meter": null, "trial_period_days": null, "usage_type": "licensed", "interval": "month"}, "tiers_mode": null, "transform_quantity": null, "type": "recurring", "active": true, "lookup_key": null, "metadata": {"shelfsync_price_id": "70b770f3-c127-4fc1-9279-a1f83b622d57"}, "nickname": null, "product": "prod_54c9b0d8d95944d190b53e2d9402f3ff"}, "quantity": 1, "current_period_start": 1797757056, "current_period_end": 1798966656, "plan": {"id": "price_e833a1c7f344e7e802b8", "active": true, "billing_scheme": "per_unit", "created": 1797757055, "currency": "usd", "livemode": false, "metadata": {"shelfsync_price_id": "70b770f3-c127-4fc1-9279-a1f83b622d57"}, "nickname": null, "tiers_mode": null, "interval_count": 1, "meter": null, "trial_period_days": null, "usage_type": "licensed", "interval": "month", "object": "plan", "product": "prod_54c9b0d8d95944d190b53e2d9402f3ff", "amount": 1500, "amount_decimal": "1500", "transform_usage": null}}], "has_more": false, "url": "/v1/subscription_items?subscription=sub_65db401ff37ce5d44538"}}}, "pending_webhooks": 1, "request": {"id": null, "idempotency_key": null}, "type": "customer.subscription.created"}', '2026-12-20 08:57:36.219966+00', NULL, '2026-12-20 08:57:36.251149+00', 'IntegrityError: (psycopg.errors.CheckViolation) new row for relation "subscriptions" violates check constraint "fault"
DETAIL:  Failing row contains (acct_1444648d0c1c1b24540a, sub_65db401ff37ce5d44538, trialing, t, cus_341cddcfeb69aa1f0fe6, 1797757056, null, 2026-12-20 08:57:36.250254+00).
[SQL: INSERT INTO subscriptions AS s
               (account_id, id, status, customer_id, event_created, read_at)
           VALUES (:account_id, :id, :status, :customer_id, :event_created, :read_at)
           ON CONFLICT (account_id, id) DO UPDATE SET status = :status, customer_id = :customer_id,
               event_created = greatest(s.event_created, :event_created),
               read_at = coalesce(:read_at, s.read_at), changed_at = clock_timestamp()]
(Background on this error at: https://sqlalche.me/e/21/gkpj)'),
	('evt_ad278de3bb2959db4d08', 'acct_ad82ca51697f2f68a25b', 'product.updated', '{"id": "evt_ad278de3bb2959db4d08", "object": "event", "created": 1797757056, "livemode": false, "account": "acct_ad82ca51697f2f68a25b", "api_version": "2026-12-16.endive", "data": {"object": {"id": "prod_2858e338583b40c189c69210d65e9e08", "object": "product", "created": 1797757055, "livemode": false, "description": null, "package_dimensions": null, "shippable": null, "statement_descriptor": null, "tax_code": null, "unit_label": null, "url": null, "active": true, "default_price": "price_4b2dd59b5860f2700c17", "images": [], "marketing_features": [], "metadata": {"creator_id": "3d186f12-5af1-4b35-90d3-1cc299752a3c", "shelfsync_product_id": "2858e338-583b-40c1-89c6-9210d65e9e08"}, "type": "service", "updated": 1797757056, "name": "Unheard, renamed"}, "previous_attributes": {"updated": 1797757055, "name": "Unheard"}}, "pending_webhooks": 1, "request": {"id": "req_c4c01bd7a3779baa378a", "idempotency_key": "e5a66a40-5973-5f0a-8512-a866951e22dc"}, "type": "product.updated"}', '2026-12-20 08:57:36.268815+00', NULL, NULL, NULL);

INSERT INTO public.failed_invoices (account_id, id, subscription_id, state, changed_at) VALUES
	('acct_1444648d0c1c1b24540a', 'in_f762b8b8dece854d012e', 'sub_ac6782143d9449d3e8a9', 'heard', '2026-12-20 08:57:36.554467+00');

INSERT INTO public.fee_types (id, creator_id, name, percentage, fixed_amount_minor, currency, is_enabled, created_at) VALUES
	('f6125a9f-a437-4c3a-bdae-16effba209a0', 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 'Service', 2.5, 30, 'usd', true, '2026-12-20 08:57:34.903395+00'),
	('ea82012a-1a80-4001-9835-5a79e23c339d', 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 'Off', 1, NULL, NULL, false, '2026-12-20 08:57:34.906137+00');

INSERT INTO public.history (product_id, seq, version, author, action, changes, reason, request_id, created_at) OVERRIDING SYSTEM VALUE VALUES
	('481e2266-dd18-41ae-8be7-f58030bae04e', 1, 1, 'key:69e75822-d339-488a-854d-8581e37f9841', 'created', '{"sku": {"new": "00417", "old": null}, "name": {"new": "Guide à l''été", "old": null}, "slug": {"new": "guide", "old": null}, "tags": {"new": ["print", "new"], "old": null}, "unit": {"new": {"plural": "copies", "singular": "copy"}, "old": null}, "images": {"new": ["https://shop.example/a.png", "cover.jpg"], "old": null}, "prices": {"new": [{"id": "c25a9cb5-c128-4db4-ac05-f7b8cd4e7fde", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "credits", "old": null}, "category": {"new": "Books", "old": null}, "features": {"new": ["Maps", "Two, or more"], "old": null}, "metadata": {"new": {"cohort": "spring"}, "old": null}, "unit_label": {"new": "per printed copy", "old": null}, "description": {"new": "100% \"field\" notes;\nC:\\notes 🌿", "old": null}, "fee_type_ids": {"new": ["f6125a9f-a437-4c3a-bdae-16effba209a0"], "old": null}, "product_type": {"new": "one_time", "old": null}, "tax_category": {"new": "txcd_10000000", "old": null}, "custom_attributes": {"new": {"pages": 120, "weight": 0.25}, "old": null}, "statement_descriptor": {"new": "FIELD GUIDE", "old": null}}', NULL, '7cf28ce88b7adf74b83718e47d788b45', '2026-12-20 08:57:34.91737+00'),
	('481e2266-dd18-41ae-8be7-f58030bae04e', 2, 2, 'key:69e75822-d339-488a-854d-8581e37f9841', 'updated', '{"prices": {"new": [{"id": "5273a500-4c60-4270-b4ff-19b8909dd10e", "currency": "usd", "is_default": true, "amount_minor": 1750}], "old": [{"id": "c25a9cb5-c128-4db4-ac05-f7b8cd4e7fde", "currency": "usd", "is_default": true, "amount_minor": 1500}]}}', NULL, 'a72b8acfd8e10dbf1b19a7ebbb8d72ed', '2026-12-20 08:57:34.968629+00'),
	('48306ce6-3f08-495e-971e-127d448ccf5d', 3, 1, 'key:69e75822-d339-488a-854d-8581e37f9841', 'created', '{"name": {"new": "Club", "old": null}, "prices": {"new": [{"id": "4e571a7c-912f-4529-b55a-f2dad94816d0", "currency": "usd", "is_default": true, "usage_type": "licensed", "amount_minor": 1500, "billing_interval": "month", "trial_period_days": 14, "billing_interval_count": 1}, {"id": "a319f8bc-24d6-49fe-aeab-e3f7f37597e9", "currency": "usd", "is_default": false, "usage_type": "licensed", "amount_minor": 15000, "billing_interval": "year", "trial_period_days": 14, "billing_interval_count": 1}, {"id": "b760e2ed-228d-41d8-85db-06e05fa867aa", "currency": "jpy", "is_default": false, "usage_type": "licensed", "amount_minor": 1500, "billing_interval": "month", "trial_period_days": 14, "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "charge_day": {"new": 15, "old": null}, "product_type": {"new": "subscription", "old": null}, "first_payment_type": {"new": "non_initial", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '7e67c9838611d581dfaf1ee42a83f899', '2026-12-20 08:57:34.973505+00'),
	('c2ab4cd1-38b9-42fe-bc34-8048ea71cde1', 4, 1, 'key:69e75822-d339-488a-854d-8581e37f9841', 'created', '{"name": {"new": "Seats, graduated", "old": null}, "prices": {"new": [{"id": "005d452f-7ea3-4029-9bc9-5330a6abb26e", "tiers": [{"up_to": 10, "flat_minor": 500, "unit_minor": 200}, {"up_to": null, "unit_minor": 1.5}], "currency": "usd", "is_default": true, "tiers_mode": "graduated", "usage_type": "licensed", "pricing_model": "tiered", "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "subscription", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '811b12200d20ca53c6aa593e85b9ab34', '2026-12-20 08:57:34.97718+00'),
	('f1fdb748-7547-4ed6-8b38-3d557c1d4650', 5, 1, 'key:69e75822-d339-488a-854d-8581e37f9841', 'created', '{"name": {"new": "Seats, volume", "old": null}, "prices": {"new": [{"id": "f2f3b7a4-65bb-4344-ae19-118b9c731831", "tiers": [{"up_to": 10, "flat_minor": 500, "unit_minor": 200}, {"up_to": null, "unit_minor": 1.5}], "currency": "usd", "is_default": true, "tiers_mode": "volume", "usage_type": "licensed", "pricing_model": "tiered", "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "subscription", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '29b2d1acb6428a8caffcd3e903f42b0f', '2026-12-20 08:57:34.980031+00'),
	('4980c0cd-2a1d-429e-bd0d-046fa79cb588', 6, 1, 'key:69e75822-d339-488a-854d-8581e37f9841', 'created', '{"name": {"new": "Tip", "old": null}, "prices": {"new": [{"id": "508ba166-d2a5-4fce-a37b-2ff23b49fbda", "currency": "usd", "is_default": true, "amount_minor": 1500, "maximum_minor": 5000, "minimum_minor": 500, "pricing_model": "pay_what_you_want"}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '03f966f18df96edb3cad9385fa28cfaa', '2026-12-20 08:57:34.982963+00'),
	('ddbfa7cc-c53c-462c-8012-601ed80f884a', 7, 1, 'key:69e75822-d339-488a-854d-8581e37f9841', 'created', '{"name": {"new": "Patron", "old": null}, "prices": {"new": [{"id": "10d3bfea-a7c1-4312-9770-18f09c95ce4d", "currency": "usd", "is_default": true, "usage_type": "licensed", "amount_minor": 1500, "minimum_minor": 500, "pricing_model": "pay_what_you_want", "billing_interval": "month", "billing_interval_count": 3}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "subscription", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, 'c4b9e83e03954bde9123c6150f1ab909', '2026-12-20 08:57:34.985131+00'),
	('b22bf052-675e-4ea6-8709-853af9cfc5ef', 8, 1, 'key:69e75822-d339-488a-854d-8581e37f9841', 'created', '{"name": {"new": "Licences", "old": null}, "prices": {"new": [{"id": "a0f30842-a0f4-4016-b930-6812353eef6d", "currency": "usd", "is_default": true, "usage_type": "licensed", "amount_minor": 10, "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "usage_based", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '869cba9ea07b25c38b0e27d95209a6de', '2026-12-20 08:57:34.986969+00'),
	('498b230c-c110-4203-a2d8-921908cac13d', 9, 1, 'key:69e75822-d339-488a-854d-8581e37f9841', 'created', '{"name": {"new": "Requests, max", "old": null}, "prices": {"new": [{"id": "f9bb54f5-534d-4616-9504-942d2a9ef303", "currency": "usd", "is_default": true, "usage_type": "metered", "amount_minor": 0.04, "aggregate_usage": "max", "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "usage_unit": {"new": "requests", "old": null}, "product_type": {"new": "usage_based", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '926fd253bf57bb15b6c0f02ceb57e5be', '2026-12-20 08:57:34.98901+00'),
	('de2c00bc-246c-4565-bcf0-a7a217203d7f', 10, 1, 'key:69e75822-d339-488a-854d-8581e37f9841', 'created', '{"name": {"new": "Requests, last_during_period", "old": null}, "prices": {"new": [{"id": "000d2d26-0499-4826-852f-b29cd81ce3f1", "currency": "usd", "is_default": true, "usage_type": "metered", "amount_minor": 0.04, "aggregate_usage": "last_during_period", "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "usage_unit": {"new": "requests", "old": null}, "product_type": {"new": "usage_based", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '6f0e9146552ca0e7ef277662b293b851', '2026-12-20 08:57:34.990741+00'),
	('b49f338a-d496-4cf4-b4d8-364bafea5927', 11, 1, 'key:69e75822-d339-488a-854d-8581e37f9841', 'created', '{"name": {"new": "Draft", "old": null}, "prices": {"new": [{"id": "33d0f906-8222-4dc8-b6a3-26a61132e93c", "currency": "kwd", "is_default": true, "amount_minor": 1250}], "old": null}, "status": {"new": "inactive", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '3996999940ae1551fd900f0fc4500cf1', '2026-12-20 08:57:34.992743+00'),
	('1bc6ec6e-e542-4f32-bbd6-3365d6b2acc6', 12, 1, 'key:69e75822-d339-488a-854d-8581e37f9841', 'created', '{"name": {"new": "Archived", "old": null}, "prices": {"new": [{"id": "7cae2d45-a823-481b-8acb-4718cd394d7c", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '2138217cd809405ec20a2aa46b194ffe', '2026-12-20 08:57:34.994533+00'),
	('1bc6ec6e-e542-4f32-bbd6-3365d6b2acc6', 13, 2, 'key:69e75822-d339-488a-854d-8581e37f9841', 'archived', '{"status": {"new": "archived", "old": "active"}}', 'Out of print', '8a951ca377160370a9808e57d6405954', '2026-12-20 08:57:35.179509+00'),
	('89edd95c-8184-4d6a-aa70-eb040b1fc1cb', 14, 1, 'key:69e75822-d339-488a-854d-8581e37f9841', 'created', '{"name": {"new": "Deleted", "old": null}, "prices": {"new": [{"id": "b7e61ee1-d236-4876-8256-18754e0b3c11", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '8f0285b227a0a9e8d7bf65ac5018ca13', '2026-12-20 08:57:35.182229+00'),
	('89edd95c-8184-4d6a-aa70-eb040b1fc1cb', 15, 2, 'key:69e75822-d339-488a-854d-8581e37f9841', 'deleted', '{"status": {"new": "deleted", "old": "active"}}', 'Mistake', 'f702603c0bfee33a6a83965791b5169e', '2026-12-20 08:57:35.210983+00'),
	('0abee6e2-f36d-46a8-8fe6-a0424c8e6d49', 16, 1, 'key:69e75822-d339-488a-854d-8581e37f9841', 'created', '{"name": {"new": "Edited", "old": null}, "prices": {"new": [{"id": "841eed33-2793-47a9-99b0-5e7085e49d1e", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, 'cec7dc1867e1f4b618a44e5dd753ad60', '2026-12-20 08:57:35.214054+00'),
	('cd0de78d-567c-4852-a479-40a42d9a7019', 17, 1, 'key:69e75822-d339-488a-854d-8581e37f9841', 'created', '{"name": {"new": "No price yet", "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "feature", "old": null}, "product_type": {"new": "subscription", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '00557f0f114ccbc0cb58cf625019972d', '2026-12-20 08:57:35.246487+00'),
	('0abee6e2-f36d-46a8-8fe6-a0424c8e6d49', 18, 2, 'stripe', 'changed_in_stripe', '{"name": {"new": "Edited in Stripe", "old": "Edited"}}', NULL, 'ee872dcc0b9ee84e0f6e29b37cdac695', '2026-12-20 08:57:35.267152+00'),
	('f142369f-e1f2-40c5-b57d-c16e6c109c0f', 19, 1, 'key:69e75822-d339-488a-854d-8581e37f9841', 'created', '{"name": {"new": "Failed", "old": null}, "prices": {"new": [{"id": "fa43a4b4-676f-4d96-8336-cd78dccb0724", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, 'eed3e3758ddb333507d791e7713ffb9f', '2026-12-20 08:57:35.275835+00'),
	('20715a07-4f8c-4c9e-a5d0-ece54c07aae5', 20, 1, 'key:69e75822-d339-488a-854d-8581e37f9841', 'created', '{"name": {"new": "Made once", "old": null}, "prices": {"new": [{"id": "3645f2ca-da25-4b4c-989e-d538b0bfe66c", "currency": "usd", "is_default": true, "amount_minor": 900}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '5064ea6ec584cbfeb8b1530117bc55d7', '2026-12-20 08:57:35.297987+00'),
	('4aaac13f-90ea-4df4-aa72-52ea7ad98ee3', 21, 1, 'dashboard', 'created', '{"name": {"new": "From a file", "old": null}, "prices": {"new": [{"id": "2699270a-983e-4505-9b65-c43480783ff2", "currency": "usd", "is_default": true, "amount_minor": 500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', 'File import', '3eee3c0da662cdd0d8fbe2f70e5a252e', '2026-12-20 08:57:35.496409+00'),
	('b161106d-e137-4b07-b9e3-acee770068b2', 22, 1, 'key:29cee0b0-4335-440f-a27e-ece4b8b4d5d3', 'created', '{"name": {"new": "Unheld prices", "old": null}, "prices": {"new": [{"id": "d48187db-31c6-45bf-93da-b70c8125b565", "currency": "usd", "is_default": true, "amount_minor": 1500}, {"id": "98a88506-4ca6-40b1-92a4-3a05d23be7f1", "currency": "eur", "is_default": false, "amount_minor": 1400}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '8adc3695e2109d2ab598a398e2c2cb04', '2026-12-20 08:57:35.519857+00'),
	('b161106d-e137-4b07-b9e3-acee770068b2', 23, 2, 'stripe', 'changed_in_stripe', '{"prices": {"new": [{"id": "d48187db-31c6-45bf-93da-b70c8125b565", "currency": "usd", "is_default": true, "amount_minor": 1500}, {"id": "98a88506-4ca6-40b1-92a4-3a05d23be7f1", "currency": "eur", "is_default": false, "amount_minor": 1400}, {"id": "43a8c054-4e83-4a29-b078-dbf1f2235259", "currency": "gbp", "metadata": {"for": "UK"}, "is_default": false, "amount_minor": 2000, "tax_behavior": "inclusive"}], "old": [{"id": "d48187db-31c6-45bf-93da-b70c8125b565", "currency": "usd", "is_default": true, "amount_minor": 1500}, {"id": "98a88506-4ca6-40b1-92a4-3a05d23be7f1", "currency": "eur", "is_default": false, "amount_minor": 1400}]}}', NULL, '2ffe50e01a8e908418e44916126e43b8', '2026-12-20 08:57:35.603861+00'),
	('bcdc3494-b8d1-4cd4-8dda-046419514f49', 24, 1, 'key:c260bd65-ad98-4860-92af-e7d191f6c221', 'created', '{"name": {"new": "Lost price", "old": null}, "prices": {"new": [{"id": "f168c816-1749-4c92-97fd-33108a479417", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, 'acda835c90f4839121e7bb564c09f0b3', '2026-12-20 08:57:35.660866+00'),
	('56a7ab2d-3ed4-4bac-bde7-458de1e8e573', 25, 1, 'key:c260bd65-ad98-4860-92af-e7d191f6c221', 'created', '{"name": {"new": "Doubted price", "old": null}, "prices": {"new": [{"id": "8ddc5d3b-33b1-4219-abda-e7ac63f20d6b", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '5aa994be56db6ea54060ef54a0a0aa12', '2026-12-20 08:57:35.679701+00'),
	('31660358-fbed-45e4-9220-cf4805989f2c', 26, 1, 'key:c260bd65-ad98-4860-92af-e7d191f6c221', 'created', '{"name": {"new": "Cued", "old": null}, "prices": {"new": [{"id": "9592f100-019d-4f77-8e1f-8586ef082dd0", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, 'e7d72af150cef35860f09b0062d2400c', '2026-12-20 08:57:35.695659+00'),
	('2858e338-583b-40c1-89c6-9210d65e9e08', 27, 1, 'key:c260bd65-ad98-4860-92af-e7d191f6c221', 'created', '{"name": {"new": "Unheard", "old": null}, "prices": {"new": [{"id": "ab85052f-2a68-41ed-b916-1b73bdae86e6", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, 'bc0dea86f86de6ceb7e02f49f2dcaa45', '2026-12-20 08:57:35.71133+00'),
	('26f4c605-b5a3-4c26-9ba6-191fa2b7dbf3', 28, 1, 'key:a5f70d65-8c8e-40c5-b752-15c17786039e', 'created', '{"name": {"new": "Paused edit", "old": null}, "prices": {"new": [{"id": "67d3e908-7d43-4902-8391-6de5c33ed774", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, 'f20c784440aa22435fa17c73d137047e', '2026-12-20 08:57:35.732607+00'),
	('41a047ac-cb4e-429d-a6c4-f2ed0fe3a926', 29, 1, 'key:151de7bb-056a-4dd3-b657-924470f468fb', 'created', '{"name": {"new": "First", "old": null}, "prices": {"new": [{"id": "edec1735-18cd-4716-a5b8-5e62127825fb", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, 'ce699aa57478d57d4eb681174bc0f4d3', '2026-12-20 08:57:35.768555+00'),
	('72f1c353-c4e3-42a3-9129-e793f483394a', 30, 1, 'key:151de7bb-056a-4dd3-b657-924470f468fb', 'created', '{"name": {"new": "Second", "old": null}, "prices": {"new": [{"id": "671575dc-74fd-4ce2-a8ef-ca11443be5bb", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, 'cf591f68af08b77c46ac8588589512db', '2026-12-20 08:57:35.78365+00'),
	('88623fa9-79d6-478a-9162-68a60283873a', 31, 1, 'key:bcafae0a-4eec-4fd0-b4fe-8528a014f31f', 'created', '{"name": {"new": "Drifted", "old": null}, "prices": {"new": [{"id": "96d6fc80-a047-45f7-af1d-89198552c669", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '62e19cd70f510d919f10a642c4f66927', '2026-12-20 08:57:35.821803+00'),
	('dcde2c17-d5e5-4652-a295-5f9d4d2c91dd', 32, 1, 'key:3a965c44-8c4d-41c6-9247-3723a94bd1e2', 'created', '{"name": {"new": "Swept", "old": null}, "prices": {"new": [{"id": "b9334ce6-e58c-45f7-b779-3b3592e2ea70", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '0cff5fee76bad0b82d14c91a7cb9f26e', '2026-12-20 08:57:35.84256+00'),
	('f43d20bc-5d8d-415a-9414-76c52740d906', 33, 1, 'key:a1d4db24-dbc2-4f5b-bee2-624656247352', 'created', '{"name": {"new": "Plan", "old": null}, "prices": {"new": [{"id": "2a2447d1-960b-4542-98da-c7b654d7ff71", "currency": "usd", "is_default": true, "usage_type": "licensed", "amount_minor": 1500, "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "subscription", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '5a15424ee4479a1f03eee00fd6bfa2c5', '2026-12-20 08:57:35.862777+00'),
	('54c9b0d8-d959-44d1-90b5-3e2d9402f3ff', 34, 1, 'key:a1d4db24-dbc2-4f5b-bee2-624656247352', 'created', '{"name": {"new": "Dunned", "old": null}, "prices": {"new": [{"id": "70b770f3-c127-4fc1-9279-a1f83b622d57", "currency": "usd", "is_default": true, "usage_type": "licensed", "amount_minor": 1500, "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "subscription", "old": null}, "display_on_storefront": {"new": true, "old": null}, "failed_payment_action": {"new": "pause", "old": null}}', NULL, '350f04c054b1ecb22e6fd8aaaf669b50', '2026-12-20 08:57:35.878694+00'),
	('06e9f0d9-3395-4321-a6ef-affebbd30a7d', 35, 1, 'key:a1d4db24-dbc2-4f5b-bee2-624656247352', 'created', '{"name": {"new": "Calls", "old": null}, "prices": {"new": [{"id": "f295890d-2b39-4f95-bffc-81c0f7e383ee", "currency": "usd", "is_default": true, "usage_type": "metered", "amount_minor": 10, "aggregate_usage": "sum", "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "usage_based", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '63f3bc2504145b6406bd55e3d83d5797', '2026-12-20 08:57:35.894727+00'),
	('e8947b13-0680-4a35-948c-7e50a82c06b1', 36, 1, 'key:a1d4db24-dbc2-4f5b-bee2-624656247352', 'created', '{"name": {"new": "Level", "old": null}, "prices": {"new": [{"id": "c2a0ca55-a45e-44ac-88df-5594a1ad1360", "currency": "usd", "is_default": true, "usage_type": "metered", "amount_minor": 10, "aggregate_usage": "last_ever", "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "usage_based", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, 'ba431f055e153eb1d3dc636b8599262d', '2026-12-20 08:57:35.930842+00'),
	('42a124ca-f05a-4a02-966d-d5674c5e1b38', 37, 1, 'key:a1d4db24-dbc2-4f5b-bee2-624656247352', 'created', '{"name": {"new": "Storage", "old": null}, "prices": {"new": [{"id": "f9d97c2e-1384-4848-a54f-13c3945bb853", "currency": "usd", "is_default": true, "usage_type": "metered", "amount_minor": 10, "aggregate_usage": "sum", "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "usage_based", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '225d55deabca2845135f9ef0d0b872f8', '2026-12-20 08:57:35.96041+00'),
	('f43d20bc-5d8d-415a-9414-76c52740d906', 38, 2, 'key:a1d4db24-dbc2-4f5b-bee2-624656247352', 'updated', '{"prices": {"new": [{"id": "f52f1aac-a46a-4a2c-911b-24ee3791cfc7", "currency": "usd", "is_default": true, "usage_type": "licensed", "amount_minor": 2000, "billing_interval": "month", "billing_interval_count": 1}], "old": [{"id": "2a2447d1-960b-4542-98da-c7b654d7ff71", "currency": "usd", "is_default": true, "usage_type": "licensed", "amount_minor": 1500, "billing_interval": "month", "billing_interval_count": 1}]}}', NULL, '7ffa7442069df54ea0a90f1e5ce6295b', '2026-12-20 08:57:36.088899+00'),
	('42a124ca-f05a-4a02-966d-d5674c5e1b38', 39, 2, 'key:a1d4db24-dbc2-4f5b-bee2-624656247352', 'updated', '{"prices": {"new": [{"id": "dc657636-cc9b-4ac0-b16c-335eb7938bd5", "currency": "usd", "is_default": true, "usage_type": "metered", "amount_minor": 20, "aggregate_usage": "sum", "billing_interval": "month", "billing_interval_count": 1}], "old": [{"id": "f9d97c2e-1384-4848-a54f-13c3945bb853", "currency": "usd", "is_default": true, "usage_type": "metered", "amount_minor": 10, "aggregate_usage": "sum", "billing_interval": "month", "billing_interval_count": 1}]}}', NULL, '06cd721653007cd6d772cc353bac8835', '2026-12-20 08:57:36.092367+00'),
	('42a124ca-f05a-4a02-966d-d5674c5e1b38', 40, 2, 'key:a1d4db24-dbc2-4f5b-bee2-624656247352', 'subscribers_moved', '{"subscribers_price_id": {"new": "dc657636-cc9b-4ac0-b16c-335eb7938bd5", "old": "f9d97c2e-1384-4848-a54f-13c3945bb853"}}', 'From their next renewal', 'a7f89487fe36e39ad2beb2037e2be046', '2026-12-20 08:57:36.195658+00'),
	('f3207f15-13ff-4dec-94c6-964e3f40032f', 41, 1, 'key:c260bd65-ad98-4860-92af-e7d191f6c221', 'created', '{"name": {"new": "Lost product", "old": null}, "prices": {"new": [{"id": "a4a6e465-affb-4b7d-8f82-9781ebf4e0a3", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, 'eb1287332fca997b1d8719db5b0aca23', '2026-12-20 08:57:36.270785+00'),
	('bcdc3494-b8d1-4cd4-8dda-046419514f49', 42, 2, 'key:c260bd65-ad98-4860-92af-e7d191f6c221', 'updated', '{"prices": {"new": [{"id": "5f02473b-28bc-4c9d-a92b-892709257f61", "currency": "usd", "is_default": true, "amount_minor": 2100}], "old": [{"id": "f168c816-1749-4c92-97fd-33108a479417", "currency": "usd", "is_default": true, "amount_minor": 1500}]}}', NULL, '78ff20cf18c59257db94f5551e724521', '2026-12-20 08:57:36.273767+00'),
	('d8e8548a-a783-4501-b19b-481c26bf57c1', 43, 1, 'key:c260bd65-ad98-4860-92af-e7d191f6c221', 'created', '{"name": {"new": "Lost meter", "old": null}, "prices": {"new": [{"id": "d4b33e41-d7bf-4166-88ef-f09357f1f402", "currency": "usd", "is_default": true, "usage_type": "metered", "amount_minor": 10, "aggregate_usage": "sum", "billing_interval": "month", "billing_interval_count": 1}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "usage_based", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '827ed6495dcce20af33f69ca19469750', '2026-12-20 08:57:36.27612+00'),
	('56a7ab2d-3ed4-4bac-bde7-458de1e8e573', 44, 2, 'key:c260bd65-ad98-4860-92af-e7d191f6c221', 'updated', '{"prices": {"new": [{"id": "1c7f2979-f236-4ae9-9773-4263941f2ca9", "currency": "usd", "is_default": true, "amount_minor": 2200}], "old": [{"id": "8ddc5d3b-33b1-4219-abda-e7ac63f20d6b", "currency": "usd", "is_default": true, "amount_minor": 1500}]}}', NULL, '3de9120c2cdfb3f0463a7b2cb9cf7cda', '2026-12-20 08:57:36.318953+00'),
	('b73c6d66-e63f-49ae-9428-cd2b975dadb2', 45, 1, 'key:c260bd65-ad98-4860-92af-e7d191f6c221', 'created', '{"name": {"new": "Dead worker", "old": null}, "prices": {"new": [{"id": "79fb2cee-08d1-456f-835f-6573e2639577", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '1180fd2d3a3793677ce334d2f4f09ce4', '2026-12-20 08:57:36.340628+00'),
	('26f4c605-b5a3-4c26-9ba6-191fa2b7dbf3', 46, 2, 'key:a5f70d65-8c8e-40c5-b752-15c17786039e', 'updated', '{"prices": {"new": [{"id": "1e9ec3ed-3eaf-47f3-a2e1-1da29d7a2b5f", "currency": "usd", "is_default": true, "amount_minor": 2300}], "old": [{"id": "67d3e908-7d43-4902-8391-6de5c33ed774", "currency": "usd", "is_default": true, "amount_minor": 1500}]}}', NULL, '9d9828667f318ad193a0532a449fe09c', '2026-12-20 08:57:36.345928+00'),
	('74324ecf-f71f-4004-9374-200d80ef87e0', 47, 1, 'key:a5f70d65-8c8e-40c5-b752-15c17786039e', 'created', '{"name": {"new": "Paused create", "old": null}, "prices": {"new": [{"id": "ece02cd5-d135-437d-9298-f07fcdf300bb", "currency": "usd", "is_default": true, "amount_minor": 1500}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', NULL, '8b4eb437a926b8d8a0970c365f3a7cf6', '2026-12-20 08:57:36.349028+00'),
	('41a047ac-cb4e-429d-a6c4-f2ed0fe3a926', 48, 2, 'key:151de7bb-056a-4dd3-b657-924470f468fb', 'archived', '{"status": {"new": "archived", "old": "active"}}', 'Old', 'b8cfd4333dece4088ff24d831242554c', '2026-12-20 08:57:36.402749+00'),
	('1ea85c6e-8aaf-4f43-9078-1c7198b57617', 49, 1, 'dashboard', 'created', '{"name": {"new": "Row 1", "old": null}, "prices": {"new": [{"id": "ae5df9db-e603-4f15-af25-c4980f7027ab", "currency": "usd", "is_default": true, "amount_minor": 100}], "old": null}, "status": {"new": "active", "old": null}, "subtype": {"new": "quantity", "old": null}, "product_type": {"new": "one_time", "old": null}, "display_on_storefront": {"new": true, "old": null}}', 'File import', '7c786305f7598de403299601ebaaf9a0', '2026-12-20 08:57:36.407629+00'),
	('dcde2c17-d5e5-4652-a295-5f9d4d2c91dd', 50, 2, 'key:3a965c44-8c4d-41c6-9247-3723a94bd1e2', 'updated', '{"description": {"new": "Edited while out of reach", "old": null}}', NULL, '86ba8a727a3d0cc99e093fa2b1b7d8b3', '2026-12-20 08:57:36.444621+00'),
	('f43d20bc-5d8d-415a-9414-76c52740d906', 51, 2, 'key:a1d4db24-dbc2-4f5b-bee2-624656247352', 'subscribers_moved', '{"subscribers_price_id": {"new": "f52f1aac-a46a-4a2c-911b-24ee3791cfc7", "old": "2a2447d1-960b-4542-98da-c7b654d7ff71"}}', 'Now, with proration', '90e68117c654dd937ad90bffe18e9a31', '2026-12-20 08:57:36.486099+00');

INSERT INTO public.idempotent_requests (key_hash, request_hash, status, headers, body, created_at) VALUES
	('\xeb2cb8f221d0a180ce42032cf000e00e00502d29fa0c7f905dfd33c1f3db37cf', '\x42c5e2df0a82e89cb331a3be77e038ddb23d007b4de0e0158e1ef34b2cabc231', 201, '{"ETag": "\"1\"", "Content-Type": "application/json"}', '\x7b226e616d65223a224d616465206f6e6365222c2270726f647563745f74797065223a226f6e655f74696d65222c226465736372697074696f6e223a6e756c6c2c22696d61676573223a5b5d2c226665617475726573223a5b5d2c2274616773223a5b5d2c2263617465676f7279223a6e756c6c2c22736b75223a6e756c6c2c22736c7567223a6e756c6c2c226d65746164617461223a7b7d2c2273746174656d656e745f64657363726970746f72223a6e756c6c2c22756e69745f6c6162656c223a6e756c6c2c227461785f63617465676f7279223a6e756c6c2c2273756274797065223a227175616e74697479222c22756e6974223a6e756c6c2c2275736167655f756e6974223a6e756c6c2c22637573746f6d5f61747472696275746573223a7b7d2c22646973706c61795f6f6e5f73746f726566726f6e74223a747275652c226661696c65645f7061796d656e745f616374696f6e223a6e756c6c2c226368617267655f646179223a6e756c6c2c2266697273745f7061796d656e745f74797065223a6e756c6c2c226665655f747970655f696473223a5b5d2c227072696365223a392e30302c2263757272656e6379223a22757364222c2262696c6c696e675f696e74657276616c223a6e756c6c2c2262696c6c696e675f696e74657276616c5f636f756e74223a6e756c6c2c22747269616c5f706572696f645f64617973223a6e756c6c2c2275736167655f74797065223a6e756c6c2c226167677265676174655f7573616765223a6e756c6c2c2270726963696e675f6d6f64656c223a227374616e64617264222c226d696e696d756d5f616d6f756e74223a6e756c6c2c226d6178696d756d5f616d6f756e74223a6e756c6c2c2270726963696e675f7469657273223a5b5d2c2274696572735f6d6f6465223a6e756c6c2c226964223a2232303731356130372d346638632d346339652d613564302d656365353463303761616535222c22737461747573223a22616374697665222c22616374697665223a747275652c2276657273696f6e223a312c22696d6167655f75726c223a6e756c6c2c2261726368697665645f6174223a6e756c6c2c2261726368697665645f726561736f6e223a6e756c6c2c2264656c657465645f6174223a6e756c6c2c2264656c6574696f6e5f726561736f6e223a6e756c6c2c22637265617465645f6174223a22323032362d31322d32305430383a35373a33352e3239373432335a222c22757064617465645f6174223a22323032362d31322d32305430383a35373a33352e3239373432335a222c227374726970655f70726f647563745f6964223a6e756c6c2c22707269636573223a5b7b227072696365223a392e30302c2263757272656e6379223a22757364222c2262696c6c696e675f696e74657276616c223a6e756c6c2c2262696c6c696e675f696e74657276616c5f636f756e74223a6e756c6c2c22747269616c5f706572696f645f64617973223a6e756c6c2c2275736167655f74797065223a6e756c6c2c226167677265676174655f7573616765223a6e756c6c2c2270726963696e675f6d6f64656c223a227374616e64617264222c226d696e696d756d5f616d6f756e74223a6e756c6c2c226d6178696d756d5f616d6f756e74223a6e756c6c2c2270726963696e675f7469657273223a5b5d2c2274696572735f6d6f6465223a6e756c6c2c226964223a2233363435663263612d646132352d346234632d393839652d643533386230626665363663222c22616d6f756e745f6d696e6f72223a3930302c2269735f616374697665223a747275652c2269735f64656661756c74223a747275652c227374726970655f70726963655f6964223a6e756c6c2c226d65746164617461223a7b7d2c22637265617465645f6174223a22323032362d31322d32305430383a35373a33352e3239373633305a222c22757064617465645f6174223a22323032362d31322d32305430383a35373a33352e3239373633305a227d5d2c2273796e63223a7b227374617465223a2270656e64696e67222c226572726f72223a6e756c6c2c22636f6e6669726d65645f6174223a6e756c6c7d2c227761726e696e6773223a5b5d7d', '2026-12-20 08:57:35.296903+00'),
	('\x54ce24987443761c7bdb988c6f7b706e54f7e1d9baf2b1af9992885a4232944d', '\xa33c7856ceea91e649ba5c01d2f4c34aab3d997ae03d23aa613b585dbe68ad2b', 201, '{"Content-Type": "application/json"}', '\x67414141414142724a35685f516f32316b67757262477a775533397a444f52596c477751733068454f6d4c61697a38687a365f356f7245586c4f48596b395566457359454b5156567262476543635843423377496e594f544c7647376854714e34626e64797933704f507134752d667352457835384d335252456958595071494c3669675a6e4f493030497a704553435166314e49727141356f79694835767359694a4e4b626c4132694b575368586f394b556e6250626369777363695339437068786b54646c50376143775a4a3332474f4b6845486a43766d55725049505559447451677963685270523345686f446f6d43586f392d5458785271727669467333464b4468764e3354645a534948544b796a714c6b4a6330667a58556a544c743378587070745964526a6164734e4649534950456974577a797a494e4e57736d7574426749626e374e4e62726655756c506d665662416654466c36615a696845474e324b3874755761337070697953714a3234304b6e38384563786e37377857704472644b424c7a4b336651724f425a756f597242337a35713047464a744563613748394a413661444276574c486c5269414c2d7346613953644151716e2d365750474343477045427a346f45342d4f6a72337447746f49674273526668745a596634586e6c58495f593173735641314c6a6d5953587258396f6d62443770736250796e58766833324a48367372514e6a547a3058652d424e317748495969616437784243744e76526570614d32334b56314c535f383d', '2026-12-20 08:57:35.301158+00');

INSERT INTO public.job_chunks (job_id, "position", items) VALUES
	('d3a41de1-a3d3-4deb-a342-64ac222fb2b0', 1, '["72f1c353-c4e3-42a3-9129-e793f483394a", "unknown-2"]'),
	('1fe813c8-0ffa-427f-85a3-e6ba3aecd6cc', 1, '[[4, {"name": "Row 3", "price": "3"}, {}], [5, {"name": "Row 4", "price": "free"}, {}]]');

INSERT INTO public.job_errors (job_id, seq, error) OVERRIDING SYSTEM VALUE VALUES
	('31cc52d7-c1ca-40ec-ba81-772005aad4f4', 1, '{"id": null, "row": 3, "code": "VALIDATION_ERROR", "column": "price", "message": "Row 3, column \"price\": \"free\" is not an amount, such as 19.99 or 19,99"}'),
	('d3a41de1-a3d3-4deb-a342-64ac222fb2b0', 2, '{"id": "unknown-1", "code": "PRODUCT_NOT_FOUND", "message": "Product with ID unknown-1 not found or access denied"}'),
	('1fe813c8-0ffa-427f-85a3-e6ba3aecd6cc', 3, '{"id": null, "row": 3, "code": "VALIDATION_ERROR", "column": "price", "message": "Row 3, column \"price\": \"free\" is not an amount, such as 19.99 or 19,99"}');

INSERT INTO public.jobs (id, creator_id, kind, author, params, state, cursor, total, succeeded, failed, created_at, finished_at) VALUES
	('31cc52d7-c1ca-40ec-ba81-772005aad4f4', 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 'file_import', 'dashboard', '{"signs": {}, "titles": {"name": "name", "price": "price"}, "currency": null, "beyond_usd": false, "decimal_mark": null, "mark_is_inferred": true}', 'done', '{}', 2, 1, 1, '2026-12-20 08:57:35.454688+00', '2026-12-20 08:57:35.497459+00'),
	('1be27993-6826-4cd2-9cef-7fa175f5fd86', '8b00887d-f6ff-43e5-826f-12208e005326', 'move_subscribers', 'key:a1d4db24-dbc2-4f5b-bee2-624656247352', '{"when": "next_renewal", "account_id": "acct_1444648d0c1c1b24540a", "product_id": "42a124ca-f05a-4a02-966d-d5674c5e1b38", "to_price_id": "dc657636-cc9b-4ac0-b16c-335eb7938bd5", "to_stripe_id": "price_bc824d128a984b287e08", "from_stripe_id": "price_e790ac67527b9fc75dea"}', 'running', '{"after": null, "listed": true}', 1, 0, 0, '2026-12-20 08:57:36.194855+00', NULL),
	('d3a41de1-a3d3-4deb-a342-64ac222fb2b0', '5cab0d81-1654-458f-80f6-247158085887', 'bulk_action', 'key:151de7bb-056a-4dd3-b657-924470f468fb', '{"action": "archive", "reason": "Old"}', 'running', '{}', 4, 1, 1, '2026-12-20 08:57:36.366622+00', NULL),
	('1fe813c8-0ffa-427f-85a3-e6ba3aecd6cc', '5cab0d81-1654-458f-80f6-247158085887', 'file_import', 'dashboard', '{"signs": {}, "titles": {"name": "name", "price": "price"}, "currency": null, "beyond_usd": false, "decimal_mark": null, "mark_is_inferred": true}', 'running', '{}', 4, 1, 1, '2026-12-20 08:57:36.395206+00', NULL),
	('86e2b393-a72f-4bda-9655-82b6766f8b41', 'a6e83ca8-3e47-48cf-934f-fc1cb7b12e56', 'stripe_import', 'key:f33f0951-5c55-435e-91d5-b7c1f726ed30', '{"account_id": "acct_39c3ef89e3a2a9012fd6"}', 'running', '{}', 2, 0, 0, '2026-12-20 08:57:36.41055+00', NULL),
	('2c477a28-b3d1-43fc-8d9d-8d42fffc5b68', '8493c7e9-ad6b-4740-9c98-de47f06581a4', 'reconcile', 'key:bcafae0a-4eec-4fd0-b4fe-8528a014f31f', '{"account_id": "acct_143a7535d12e677de9ae"}', 'running', '{}', 2, 1, 0, '2026-12-20 08:57:36.430972+00', NULL),
	('d77aa163-e5fa-4fe8-9ce2-f768e1ac2b90', '8b00887d-f6ff-43e5-826f-12208e005326', 'move_subscribers', 'key:a1d4db24-dbc2-4f5b-bee2-624656247352', '{"when": "now", "account_id": "acct_1444648d0c1c1b24540a", "product_id": "f43d20bc-5d8d-415a-9414-76c52740d906", "to_price_id": "f52f1aac-a46a-4a2c-911b-24ee3791cfc7", "to_stripe_id": "price_1d1833bdd55be9cd9432", "from_stripe_id": "price_d2e3b64a096b507afd93"}', 'queued', '{}', 3, 0, 0, '2026-12-20 08:57:36.48559+00', NULL);

INSERT INTO public.mirrors (product_id, account_id, stripe_product_id, sent, seen, prices, meters, unheld, gone, undeletable, call, doubts, keys, replacing, rejected, synced_version, confirmed_at, cued_at, cued_prices, changed_at) VALUES
	('481e2266-dd18-41ae-8be7-f58030bae04e', 'acct_be2ec97753d9a95f5414', 'prod_481e2266dd1841ae8be7f58030bae04e', '{"name": "Guide à l''été", "active": true, "images": ["https://shop.example/a.png"], "tax_code": "txcd_10000000", "unit_label": "printed copy", "description": "100% \"field\" notes;\nC:\\notes 🌿", "default_price": "price_fe191b94aa5b74c491fe", "metadata.tags": "print,new", "metadata.cohort": "spring", "metadata.category": "Books", "metadata.features": "Maps,Two, or more", "marketing_features": ["Maps", "Two, or more"], "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "statement_descriptor": "FIELD GUIDE", "metadata.shelfsync_product_id": "481e2266-dd18-41ae-8be7-f58030bae04e"}', '{"name": "Guide à l''été", "active": true, "images": ["https://shop.example/a.png"], "tax_code": "txcd_10000000", "unit_label": "printed copy", "description": "100% \"field\" notes;\nC:\\notes 🌿", "default_price": "price_fe191b94aa5b74c491fe", "metadata.tags": "print,new", "metadata.cohort": "spring", "metadata.category": "Books", "metadata.features": "Maps,Two, or more", "marketing_features": ["Maps", "Two, or more"], "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "statement_descriptor": "FIELD GUIDE", "metadata.shelfsync_product_id": "481e2266-dd18-41ae-8be7-f58030bae04e"}', '{"5273a500-4c60-4270-b4ff-19b8909dd10e": {"active": true, "meter_id": null, "stripe_id": "price_fe191b94aa5b74c491fe"}, "c25a9cb5-c128-4db4-ac05-f7b8cd4e7fde": {"active": false, "meter_id": null, "stripe_id": "price_2151fc6b1ad04dcca884"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_be2ec97753d9a95f5414:a740cf540f514a00906b71a7f767109c,shelfsync:acct_be2ec97753d9a95f5414:317e83afab7c4c61b24aba21d90434b9,shelfsync:acct_be2ec97753d9a95f5414:1f9dc36ab0e44ec38ae851b717e3000c,shelfsync:acct_be2ec97753d9a95f5414:480523c383c6407ab2f5e8a042ee8e1a}', NULL, NULL, 2, '2026-12-20 08:57:35.17026+00', NULL, false, '2026-12-20 08:57:35.018207+00'),
	('48306ce6-3f08-495e-971e-127d448ccf5d', 'acct_be2ec97753d9a95f5414', 'prod_48306ce63f08495e971e127d448ccf5d', '{"name": "Club", "active": true, "default_price": "price_e8ba6f127a79b4420b1f", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "48306ce6-3f08-495e-971e-127d448ccf5d"}', '{"name": "Club", "active": true, "default_price": "price_e8ba6f127a79b4420b1f", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "48306ce6-3f08-495e-971e-127d448ccf5d"}', '{"4e571a7c-912f-4529-b55a-f2dad94816d0": {"active": true, "meter_id": null, "stripe_id": "price_e8ba6f127a79b4420b1f"}, "a319f8bc-24d6-49fe-aeab-e3f7f37597e9": {"active": true, "meter_id": null, "stripe_id": "price_29b61588887d0712b503"}, "b760e2ed-228d-41d8-85db-06e05fa867aa": {"active": true, "meter_id": null, "stripe_id": "price_d109fd591a3b19c41f85"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_be2ec97753d9a95f5414:80333143c0b94f6b8059ab83b41955a6,shelfsync:acct_be2ec97753d9a95f5414:982090f1abc24c30bde500a9a3bf8729,shelfsync:acct_be2ec97753d9a95f5414:10a960fbb35e467392d80493208aef5d,shelfsync:acct_be2ec97753d9a95f5414:55ebc556e6464ab9a1a14626e9511ad5,shelfsync:acct_be2ec97753d9a95f5414:49b37f4ba8274660baeaf0d6daa7c900}', NULL, NULL, 1, '2026-12-20 08:57:35.17026+00', NULL, false, '2026-12-20 08:57:35.043063+00'),
	('c2ab4cd1-38b9-42fe-bc34-8048ea71cde1', 'acct_be2ec97753d9a95f5414', 'prod_c2ab4cd138b942febc348048ea71cde1', '{"name": "Seats, graduated", "active": true, "default_price": "price_92b37ea6f15796a6648c", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "c2ab4cd1-38b9-42fe-bc34-8048ea71cde1"}', '{"name": "Seats, graduated", "active": true, "default_price": "price_92b37ea6f15796a6648c", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "c2ab4cd1-38b9-42fe-bc34-8048ea71cde1"}', '{"005d452f-7ea3-4029-9bc9-5330a6abb26e": {"active": true, "meter_id": null, "stripe_id": "price_92b37ea6f15796a6648c"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_be2ec97753d9a95f5414:8dcabb7c23dd429c927b9de31da9e5fc,shelfsync:acct_be2ec97753d9a95f5414:4834b9b74cd9498b88277c98598547f8,shelfsync:acct_be2ec97753d9a95f5414:8e7bab6a3ab54badb91476d0b3c7477b}', NULL, NULL, 1, '2026-12-20 08:57:35.17026+00', NULL, false, '2026-12-20 08:57:35.057392+00'),
	('f1fdb748-7547-4ed6-8b38-3d557c1d4650', 'acct_be2ec97753d9a95f5414', 'prod_f1fdb74875474ed68b383d557c1d4650', '{"name": "Seats, volume", "active": true, "default_price": "price_770221e24f761cac314c", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "f1fdb748-7547-4ed6-8b38-3d557c1d4650"}', '{"name": "Seats, volume", "active": true, "default_price": "price_770221e24f761cac314c", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "f1fdb748-7547-4ed6-8b38-3d557c1d4650"}', '{"f2f3b7a4-65bb-4344-ae19-118b9c731831": {"active": true, "meter_id": null, "stripe_id": "price_770221e24f761cac314c"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_be2ec97753d9a95f5414:82882362569c434bab9b31ed53e8d60a,shelfsync:acct_be2ec97753d9a95f5414:1d769f203f754c03b48d845ac11ec2b6,shelfsync:acct_be2ec97753d9a95f5414:bd994ba36e40496f8afb835ef8d69e96}', NULL, NULL, 1, '2026-12-20 08:57:35.17026+00', NULL, false, '2026-12-20 08:57:35.072913+00'),
	('ddbfa7cc-c53c-462c-8012-601ed80f884a', 'acct_be2ec97753d9a95f5414', 'prod_ddbfa7ccc53c462c8012601ed80f884a', '{"name": "Patron", "active": true, "default_price": "price_32cdf4968d4692987416", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "ddbfa7cc-c53c-462c-8012-601ed80f884a"}', '{"name": "Patron", "active": true, "default_price": "price_32cdf4968d4692987416", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "ddbfa7cc-c53c-462c-8012-601ed80f884a"}', '{"10d3bfea-a7c1-4312-9770-18f09c95ce4d": {"active": true, "meter_id": null, "stripe_id": "price_32cdf4968d4692987416"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_be2ec97753d9a95f5414:24633cdb95284023abb7bc4b9d067d5b}', NULL, NULL, 1, '2026-12-20 08:57:35.17026+00', NULL, false, '2026-12-20 08:57:35.085416+00'),
	('b22bf052-675e-4ea6-8709-853af9cfc5ef', 'acct_be2ec97753d9a95f5414', 'prod_b22bf052675e4ea68709853af9cfc5ef', '{"name": "Licences", "active": true, "default_price": "price_7fe7e03bb7c3ab440368", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "b22bf052-675e-4ea6-8709-853af9cfc5ef"}', '{"name": "Licences", "active": true, "default_price": "price_7fe7e03bb7c3ab440368", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "b22bf052-675e-4ea6-8709-853af9cfc5ef"}', '{"a0f30842-a0f4-4016-b930-6812353eef6d": {"active": true, "meter_id": null, "stripe_id": "price_7fe7e03bb7c3ab440368"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_be2ec97753d9a95f5414:7d79eda41a0f4c8ab5d3a0a4e5cc1680}', NULL, NULL, 1, '2026-12-20 08:57:35.17026+00', NULL, false, '2026-12-20 08:57:35.091269+00'),
	('de2c00bc-246c-4565-bcf0-a7a217203d7f', 'acct_be2ec97753d9a95f5414', 'prod_de2c00bc246c4565bcf0a7a217203d7f', '{"name": "Requests, last_during_period", "active": true, "unit_label": "requests", "default_price": "price_2f52a40934e8e47024f0", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "de2c00bc-246c-4565-bcf0-a7a217203d7f"}', '{"name": "Requests, last_during_period", "active": true, "unit_label": "requests", "default_price": "price_2f52a40934e8e47024f0", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "de2c00bc-246c-4565-bcf0-a7a217203d7f"}', '{"000d2d26-0499-4826-852f-b29cd81ce3f1": {"active": true, "meter_id": "mtr_0358ae3db8f50a3913cc", "stripe_id": "price_2f52a40934e8e47024f0"}}', '{"mtr_0358ae3db8f50a3913cc": {"active": true, "created": 1797757055, "formula": "last", "windowed": false, "value_key": "value", "event_name": "shelfsync_de2c00bc246c4565bcf0a7a217203d7f_last", "customer_key": "stripe_customer_id"}}', '{}', false, false, NULL, '[]', '{shelfsync:acct_be2ec97753d9a95f5414:5c84c8c4a0084461960d099e46754b3f,shelfsync:acct_be2ec97753d9a95f5414:b2d9e67da0eb4276b1657d4426455f08,shelfsync:acct_be2ec97753d9a95f5414:627be0e660c2466589d8054e898edaee,shelfsync:acct_be2ec97753d9a95f5414:dce0a3b5fd4c46ff8ffe486d49376450}', NULL, NULL, 1, '2026-12-20 08:57:35.17026+00', NULL, false, '2026-12-20 08:57:35.13052+00'),
	('4980c0cd-2a1d-429e-bd0d-046fa79cb588', 'acct_be2ec97753d9a95f5414', 'prod_4980c0cd2a1d429ebd0d046fa79cb588', '{"name": "Tip", "active": true, "default_price": "price_a9e6f49e60b719b51b4d", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "4980c0cd-2a1d-429e-bd0d-046fa79cb588"}', '{"name": "Tip", "active": true, "default_price": "price_a9e6f49e60b719b51b4d", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "4980c0cd-2a1d-429e-bd0d-046fa79cb588"}', '{"508ba166-d2a5-4fce-a37b-2ff23b49fbda": {"active": true, "meter_id": null, "stripe_id": "price_a9e6f49e60b719b51b4d"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_be2ec97753d9a95f5414:09b69188cb344d16a8ca6bce54b4667a}', NULL, NULL, 1, '2026-12-20 08:57:35.17026+00', NULL, false, '2026-12-20 08:57:35.079024+00'),
	('498b230c-c110-4203-a2d8-921908cac13d', 'acct_be2ec97753d9a95f5414', 'prod_498b230cc1104203a2d8921908cac13d', '{"name": "Requests, max", "active": true, "unit_label": "requests", "default_price": "price_2719c6c2a2079e012f92", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "498b230c-c110-4203-a2d8-921908cac13d"}', '{"name": "Requests, max", "active": true, "unit_label": "requests", "default_price": "price_2719c6c2a2079e012f92", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "498b230c-c110-4203-a2d8-921908cac13d"}', '{"f9bb54f5-534d-4616-9504-942d2a9ef303": {"active": true, "meter_id": "mtr_89a6e9d3c38746397ce7", "stripe_id": "price_2719c6c2a2079e012f92"}}', '{"mtr_89a6e9d3c38746397ce7": {"active": true, "created": 1797757055, "formula": "last", "windowed": false, "value_key": "value", "event_name": "shelfsync_498b230cc1104203a2d8921908cac13d_last", "customer_key": "stripe_customer_id"}}', '{}', false, false, NULL, '[]', '{shelfsync:acct_be2ec97753d9a95f5414:97108eb5444c4ea09441b11df931c4cb,shelfsync:acct_be2ec97753d9a95f5414:653ae568d5f448c2838d00339800bbb8,shelfsync:acct_be2ec97753d9a95f5414:58966fc574a44089856520b65e63e86c,shelfsync:acct_be2ec97753d9a95f5414:ce57a8375c774794ad39811d7ce290e0}', NULL, NULL, 1, '2026-12-20 08:57:35.17026+00', NULL, false, '2026-12-20 08:57:35.113087+00'),
	('b49f338a-d496-4cf4-b4d8-364bafea5927', 'acct_be2ec97753d9a95f5414', 'prod_b49f338ad4964cf4b4d8364bafea5927', '{"name": "Draft", "active": false, "default_price": "price_2f7de53f68bb184261cd", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "b49f338a-d496-4cf4-b4d8-364bafea5927"}', '{"name": "Draft", "active": false, "default_price": "price_2f7de53f68bb184261cd", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "b49f338a-d496-4cf4-b4d8-364bafea5927"}', '{"33d0f906-8222-4dc8-b6a3-26a61132e93c": {"active": true, "meter_id": null, "stripe_id": "price_2f7de53f68bb184261cd"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_be2ec97753d9a95f5414:38acfa58524c49669c89d9868b52aa69}', NULL, NULL, 1, '2026-12-20 08:57:35.17026+00', NULL, false, '2026-12-20 08:57:35.136309+00'),
	('1bc6ec6e-e542-4f32-bbd6-3365d6b2acc6', 'acct_be2ec97753d9a95f5414', 'prod_1bc6ec6ee5424f32bbd63365d6b2acc6', '{"name": "Archived", "active": false, "default_price": "price_34bcfbc588929c81429f", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "1bc6ec6e-e542-4f32-bbd6-3365d6b2acc6"}', '{"name": "Archived", "active": false, "default_price": "price_34bcfbc588929c81429f", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "1bc6ec6e-e542-4f32-bbd6-3365d6b2acc6"}', '{"7cae2d45-a823-481b-8acb-4718cd394d7c": {"active": true, "meter_id": null, "stripe_id": "price_34bcfbc588929c81429f"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_be2ec97753d9a95f5414:37aa1053df08493c8b3c37fa04cce1ca,shelfsync:acct_be2ec97753d9a95f5414:586aafe5d3f0415098ae44d4d7c1d9b5}', '{"key": "shelfsync:acct_be2ec97753d9a95f5414:586aafe5d3f0415098ae44d4d7c1d9b5", "fields": {"active": true}}', NULL, 2, '2026-12-20 08:57:35.201423+00', NULL, false, '2026-12-20 08:57:35.189439+00'),
	('89edd95c-8184-4d6a-aa70-eb040b1fc1cb', 'acct_be2ec97753d9a95f5414', 'prod_89edd95c81844d6aaa70eb040b1fc1cb', '{"name": "Deleted", "active": false, "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "89edd95c-8184-4d6a-aa70-eb040b1fc1cb"}', '{"name": "Deleted", "active": false, "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "89edd95c-8184-4d6a-aa70-eb040b1fc1cb"}', '{"b7e61ee1-d236-4876-8256-18754e0b3c11": {"active": false, "meter_id": null, "stripe_id": "price_72ed94160a8c7ab51876"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_be2ec97753d9a95f5414:b97dd65b543943718e606c5f3b418534,shelfsync:acct_be2ec97753d9a95f5414:58bd3c43a9dd48bb910e0d254d6511a3,shelfsync:acct_be2ec97753d9a95f5414:8b2c082a4bee4ad5a4e18a59ad3846d1}', '{"key": "shelfsync:acct_be2ec97753d9a95f5414:58bd3c43a9dd48bb910e0d254d6511a3", "fields": {"active": true}}', NULL, 2, '2026-12-20 08:57:35.236727+00', NULL, false, '2026-12-20 08:57:35.225484+00'),
	('0abee6e2-f36d-46a8-8fe6-a0424c8e6d49', 'acct_be2ec97753d9a95f5414', 'prod_0abee6e2f36d46a88fe6a0424c8e6d49', '{"name": "Edited in Stripe", "active": true, "default_price": "price_ff523ded1483c29e227f", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "0abee6e2-f36d-46a8-8fe6-a0424c8e6d49"}', '{"name": "Edited in Stripe", "active": true, "default_price": "price_ff523ded1483c29e227f", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "0abee6e2-f36d-46a8-8fe6-a0424c8e6d49"}', '{"841eed33-2793-47a9-99b0-5e7085e49d1e": {"active": true, "meter_id": null, "stripe_id": "price_ff523ded1483c29e227f"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_be2ec97753d9a95f5414:6c0201a4f1764413938039552611f660}', NULL, NULL, 2, '2026-12-20 08:57:35.236727+00', NULL, false, '2026-12-20 08:57:35.269631+00'),
	('f142369f-e1f2-40c5-b57d-c16e6c109c0f', 'acct_be2ec97753d9a95f5414', 'prod_f142369fe1f240c5b57dc16e6c109c0f', NULL, NULL, '{}', '{}', '{}', false, false, NULL, '[{"op": "product.create", "key": "shelfsync:acct_be2ec97753d9a95f5414:d6a055acbda64bb2a4b6f96cadfee117", "sends": 1, "fields": {"name": "Failed", "active": true, "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "f142369f-e1f2-40c5-b57d-c16e6c109c0f"}, "looked": true, "params": {"id": "prod_f142369fe1f240c5b57dc16e6c109c0f", "name": "Failed", "active": true, "metadata": {"creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "shelfsync_product_id": "f142369f-e1f2-40c5-b57d-c16e6c109c0f"}, "default_price_data": {"currency": "usd", "metadata": {"shelfsync_price_id": "fa43a4b4-676f-4d96-8336-cd78dccb0724"}, "unit_amount": 1500}}, "target": null, "version": 1, "price_id": "fa43a4b4-676f-4d96-8336-cd78dccb0724", "started_at": "2026-12-20T08:57:35.277769Z"}, {"op": "product.create", "key": "shelfsync:acct_be2ec97753d9a95f5414:6f8b1987075a4324ae907d1b38d509cf", "sends": 1, "fields": {"name": "Failed", "active": true, "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "f142369f-e1f2-40c5-b57d-c16e6c109c0f"}, "looked": false, "params": {"id": "prod_f142369fe1f240c5b57dc16e6c109c0f", "name": "Failed", "active": true, "metadata": {"creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "shelfsync_product_id": "f142369f-e1f2-40c5-b57d-c16e6c109c0f"}, "default_price_data": {"currency": "usd", "metadata": {"shelfsync_price_id": "fa43a4b4-676f-4d96-8336-cd78dccb0724"}, "unit_amount": 1500}}, "target": null, "version": 1, "price_id": "fa43a4b4-676f-4d96-8336-cd78dccb0724", "started_at": "2026-12-20T08:57:35.286885Z"}]', '{}', NULL, NULL, NULL, NULL, NULL, false, '2026-12-20 08:57:35.292569+00'),
	('cd0de78d-567c-4852-a479-40a42d9a7019', 'acct_be2ec97753d9a95f5414', 'prod_cd0de78d567c4852a47940a42d9a7019', '{"name": "No price yet", "active": true, "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "cd0de78d-567c-4852-a479-40a42d9a7019"}', '{"name": "No price yet", "active": true, "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "cd0de78d-567c-4852-a479-40a42d9a7019"}', '{}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_be2ec97753d9a95f5414:7a518cafcde349bfaca750be83577545}', NULL, NULL, 1, '2026-12-20 08:57:35.256605+00', NULL, false, '2026-12-20 08:57:35.252804+00'),
	('20715a07-4f8c-4c9e-a5d0-ece54c07aae5', 'acct_be2ec97753d9a95f5414', 'prod_20715a074f8c4c9ea5d0ece54c07aae5', '{"name": "Made once", "active": true, "default_price": "price_1dcf7095007aeb2cfa1b", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "20715a07-4f8c-4c9e-a5d0-ece54c07aae5"}', '{"name": "Made once", "active": true, "default_price": "price_1dcf7095007aeb2cfa1b", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "20715a07-4f8c-4c9e-a5d0-ece54c07aae5"}', '{"3645f2ca-da25-4b4c-989e-d538b0bfe66c": {"active": true, "meter_id": null, "stripe_id": "price_1dcf7095007aeb2cfa1b"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_be2ec97753d9a95f5414:978239b538ea4efab2aa5b8f86a01885}', NULL, NULL, 1, '2026-12-20 08:57:35.510034+00', NULL, false, '2026-12-20 08:57:35.493465+00'),
	('4aaac13f-90ea-4df4-aa72-52ea7ad98ee3', 'acct_be2ec97753d9a95f5414', 'prod_4aaac13f90ea4df4aa7252ea7ad98ee3', '{"name": "From a file", "active": true, "default_price": "price_ca620e2fbfb1de9200aa", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "4aaac13f-90ea-4df4-aa72-52ea7ad98ee3"}', '{"name": "From a file", "active": true, "default_price": "price_ca620e2fbfb1de9200aa", "metadata.creator_id": "e679cf2a-554d-48c5-8d02-81c74b3896e4", "metadata.shelfsync_product_id": "4aaac13f-90ea-4df4-aa72-52ea7ad98ee3"}', '{"2699270a-983e-4505-9b65-c43480783ff2": {"active": true, "meter_id": null, "stripe_id": "price_ca620e2fbfb1de9200aa"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_be2ec97753d9a95f5414:12f261375bb14d1fb8166307477270bd}', NULL, NULL, 1, '2026-12-20 08:57:35.510034+00', NULL, false, '2026-12-20 08:57:35.504097+00'),
	('b161106d-e137-4b07-b9e3-acee770068b2', 'acct_87e12de152751b7b0996', 'prod_b161106de1374b07b9e3acee770068b2', '{"name": "Unheld prices", "active": true, "default_price": "price_1ddc4a8ae77147d2f79e", "metadata.creator_id": "5e96a8a2-6eb9-4f7d-9412-f5ca1da731a0", "metadata.shelfsync_product_id": "b161106d-e137-4b07-b9e3-acee770068b2"}', '{"name": "Unheld prices", "active": true, "default_price": "price_1ddc4a8ae77147d2f79e", "metadata.creator_id": "5e96a8a2-6eb9-4f7d-9412-f5ca1da731a0", "metadata.shelfsync_product_id": "b161106d-e137-4b07-b9e3-acee770068b2"}', '{"43a8c054-4e83-4a29-b078-dbf1f2235259": {"active": true, "meter_id": null, "stripe_id": "price_91cef8378f3369145096"}, "98a88506-4ca6-40b1-92a4-3a05d23be7f1": {"active": true, "meter_id": null, "stripe_id": "price_0314eb3c9e51c34495c6"}, "d48187db-31c6-45bf-93da-b70c8125b565": {"active": true, "meter_id": null, "stripe_id": "price_1ddc4a8ae77147d2f79e"}}', '{}', '{"price_1a06d657b9d8ba1ffe51": "Stripe price price_1a06d657b9d8ba1ffe51 is left alone, because the product already has 3 active prices", "price_874171e30ad1925daaac": "Stripe price price_874171e30ad1925daaac is left alone, because it bills by packages of units", "price_f2b57a7a9c0d2bfa1627": "Stripe price price_f2b57a7a9c0d2bfa1627 is left alone, because it has amounts in several currencies"}', false, false, NULL, '[]', '{shelfsync:acct_87e12de152751b7b0996:16f9ae8f0218476d8a5b29ce03b21706,shelfsync:acct_87e12de152751b7b0996:91a6cc92ca2e486f9ae52f7923f6e6ea}', NULL, NULL, 2, '2026-12-20 08:57:35.535331+00', NULL, false, '2026-12-20 08:57:35.627719+00'),
	('bcdc3494-b8d1-4cd4-8dda-046419514f49', 'acct_ad82ca51697f2f68a25b', 'prod_bcdc3494b8d14cd48dda046419514f49', '{"name": "Lost price", "active": true, "default_price": "price_aee6443b5c81660b7e74", "metadata.creator_id": "3d186f12-5af1-4b35-90d3-1cc299752a3c", "metadata.shelfsync_product_id": "bcdc3494-b8d1-4cd4-8dda-046419514f49"}', '{"name": "Lost price", "active": true, "default_price": "price_aee6443b5c81660b7e74", "metadata.creator_id": "3d186f12-5af1-4b35-90d3-1cc299752a3c", "metadata.shelfsync_product_id": "bcdc3494-b8d1-4cd4-8dda-046419514f49"}', '{"f168c816-1749-4c92-97fd-33108a479417": {"active": true, "meter_id": null, "stripe_id": "price_aee6443b5c81660b7e74"}}', '{}', '{}', false, false, '{"op": "price.create", "key": "shelfsync:acct_ad82ca51697f2f68a25b:e4cd9d7f83d14f8385cd89c4542ee8f2", "sends": 1, "fields": {}, "looked": false, "params": {"product": "prod_bcdc3494b8d14cd48dda046419514f49", "currency": "usd", "metadata": {"shelfsync_price_id": "5f02473b-28bc-4c9d-a92b-892709257f61"}, "lookup_key": "shelfsync_5f02473b28bc4c9da92b892709257f61", "unit_amount": 2100}, "target": null, "version": 2, "price_id": "5f02473b-28bc-4c9d-a92b-892709257f61", "started_at": "2026-12-20T08:57:36.290145Z"}', '[]', '{shelfsync:acct_ad82ca51697f2f68a25b:21f5e4ef5f7e45afacab3bc302180e27,shelfsync:acct_ad82ca51697f2f68a25b:e4cd9d7f83d14f8385cd89c4542ee8f2}', NULL, NULL, 1, NULL, NULL, false, '2026-12-20 08:57:36.299292+00'),
	('56a7ab2d-3ed4-4bac-bde7-458de1e8e573', 'acct_ad82ca51697f2f68a25b', 'prod_56a7ab2d3ed44bacbde7458de1e8e573', '{"name": "Doubted price", "active": true, "default_price": "price_8092e1be48cc9ca74d8f", "metadata.creator_id": "3d186f12-5af1-4b35-90d3-1cc299752a3c", "metadata.shelfsync_product_id": "56a7ab2d-3ed4-4bac-bde7-458de1e8e573"}', '{"name": "Doubted price", "active": true, "default_price": "price_8092e1be48cc9ca74d8f", "metadata.creator_id": "3d186f12-5af1-4b35-90d3-1cc299752a3c", "metadata.shelfsync_product_id": "56a7ab2d-3ed4-4bac-bde7-458de1e8e573"}', '{"8ddc5d3b-33b1-4219-abda-e7ac63f20d6b": {"active": true, "meter_id": null, "stripe_id": "price_8092e1be48cc9ca74d8f"}}', '{}', '{}', false, false, NULL, '[{"op": "price.create", "key": "shelfsync:acct_ad82ca51697f2f68a25b:5df8f4f80af64eac937c09d828d092fe", "sends": 2, "fields": {}, "looked": false, "params": {"product": "prod_56a7ab2d3ed44bacbde7458de1e8e573", "currency": "usd", "metadata": {"shelfsync_price_id": "1c7f2979-f236-4ae9-9773-4263941f2ca9"}, "lookup_key": "shelfsync_1c7f2979f2364ae997734263941f2ca9", "unit_amount": 2200}, "target": null, "version": 2, "price_id": "1c7f2979-f236-4ae9-9773-4263941f2ca9", "started_at": "2026-12-20T08:57:36.323206Z"}]', '{shelfsync:acct_ad82ca51697f2f68a25b:1a088faf723d44cfa4c25e930a2922bb}', NULL, NULL, 1, NULL, NULL, false, '2026-12-20 08:57:36.3377+00'),
	('06e9f0d9-3395-4321-a6ef-affebbd30a7d', 'acct_1444648d0c1c1b24540a', 'prod_06e9f0d933954321a6efaffebbd30a7d', '{"name": "Calls", "active": true, "default_price": "price_4e127a55ad237e183da3", "metadata.creator_id": "8b00887d-f6ff-43e5-826f-12208e005326", "metadata.shelfsync_product_id": "06e9f0d9-3395-4321-a6ef-affebbd30a7d"}', '{"name": "Calls", "active": true, "default_price": "price_4e127a55ad237e183da3", "metadata.creator_id": "8b00887d-f6ff-43e5-826f-12208e005326", "metadata.shelfsync_product_id": "06e9f0d9-3395-4321-a6ef-affebbd30a7d"}', '{"f295890d-2b39-4f95-bffc-81c0f7e383ee": {"active": true, "meter_id": "mtr_edb39943ef5a9010f4e2", "stripe_id": "price_4e127a55ad237e183da3"}}', '{"mtr_edb39943ef5a9010f4e2": {"active": true, "created": 1797757055, "formula": "sum", "windowed": false, "value_key": "value", "event_name": "shelfsync_06e9f0d933954321a6efaffebbd30a7d_sum", "customer_key": "stripe_customer_id"}}', '{}', false, false, NULL, '[]', '{shelfsync:acct_1444648d0c1c1b24540a:c1f864301851417199d5686a14c20415,shelfsync:acct_1444648d0c1c1b24540a:b2a86067f53848aa9788cb963934d54f,shelfsync:acct_1444648d0c1c1b24540a:6994ccb6b4b94100be50a8ff4829b585,shelfsync:acct_1444648d0c1c1b24540a:6a168a513d9e4ede808afef7b82aaf94}', NULL, NULL, 1, '2026-12-20 08:57:35.924673+00', NULL, false, '2026-12-20 08:57:35.913714+00'),
	('2858e338-583b-40c1-89c6-9210d65e9e08', 'acct_ad82ca51697f2f68a25b', 'prod_2858e338583b40c189c69210d65e9e08', '{"name": "Unheard", "active": true, "default_price": "price_4b2dd59b5860f2700c17", "metadata.creator_id": "3d186f12-5af1-4b35-90d3-1cc299752a3c", "metadata.shelfsync_product_id": "2858e338-583b-40c1-89c6-9210d65e9e08"}', '{"name": "Unheard", "active": true, "default_price": "price_4b2dd59b5860f2700c17", "metadata.creator_id": "3d186f12-5af1-4b35-90d3-1cc299752a3c", "metadata.shelfsync_product_id": "2858e338-583b-40c1-89c6-9210d65e9e08"}', '{"ab85052f-2a68-41ed-b916-1b73bdae86e6": {"active": true, "meter_id": null, "stripe_id": "price_4b2dd59b5860f2700c17"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_ad82ca51697f2f68a25b:3265f9782b364703898e41072e7ffa64}', NULL, NULL, 1, '2026-12-20 08:57:35.721229+00', NULL, false, '2026-12-20 08:57:35.717857+00'),
	('e8947b13-0680-4a35-948c-7e50a82c06b1', 'acct_1444648d0c1c1b24540a', 'prod_e8947b1306804a35948c7e50a82c06b1', '{"name": "Level", "active": true, "default_price": "price_3f2027de70b4f11a9d40", "metadata.creator_id": "8b00887d-f6ff-43e5-826f-12208e005326", "metadata.shelfsync_product_id": "e8947b13-0680-4a35-948c-7e50a82c06b1"}', '{"name": "Level", "active": true, "default_price": "price_3f2027de70b4f11a9d40", "metadata.creator_id": "8b00887d-f6ff-43e5-826f-12208e005326", "metadata.shelfsync_product_id": "e8947b13-0680-4a35-948c-7e50a82c06b1"}', '{"c2a0ca55-a45e-44ac-88df-5594a1ad1360": {"active": true, "meter_id": "mtr_e716993d079eb74d39d4", "stripe_id": "price_3f2027de70b4f11a9d40"}}', '{"mtr_e716993d079eb74d39d4": {"active": true, "created": 1797757055, "formula": "last", "windowed": false, "value_key": "value", "event_name": "shelfsync_e8947b1306804a35948c7e50a82c06b1_last", "customer_key": "stripe_customer_id"}}', '{}', false, false, NULL, '[]', '{shelfsync:acct_1444648d0c1c1b24540a:4e9614140141472f8deffa7e94232f66,shelfsync:acct_1444648d0c1c1b24540a:5ac97a878361438490f4207b5ae865e3,shelfsync:acct_1444648d0c1c1b24540a:63f164ba49fd4f2180857293a27669ad,shelfsync:acct_1444648d0c1c1b24540a:305bf691bb7f46969bc700fad1d8e4b4}', NULL, NULL, 1, '2026-12-20 08:57:35.955043+00', NULL, false, '2026-12-20 08:57:35.949575+00'),
	('31660358-fbed-45e4-9220-cf4805989f2c', 'acct_ad82ca51697f2f68a25b', 'prod_31660358fbed45e49220cf4805989f2c', '{"name": "Cued", "active": true, "default_price": "price_ac3222616503f31bee70", "metadata.creator_id": "3d186f12-5af1-4b35-90d3-1cc299752a3c", "metadata.shelfsync_product_id": "31660358-fbed-45e4-9220-cf4805989f2c"}', '{"name": "Cued", "active": true, "default_price": "price_ac3222616503f31bee70", "metadata.creator_id": "3d186f12-5af1-4b35-90d3-1cc299752a3c", "metadata.shelfsync_product_id": "31660358-fbed-45e4-9220-cf4805989f2c"}', '{"9592f100-019d-4f77-8e1f-8586ef082dd0": {"active": true, "meter_id": null, "stripe_id": "price_ac3222616503f31bee70"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_ad82ca51697f2f68a25b:97100ceced7748f49edd331dfca372bc}', NULL, NULL, 1, '2026-12-20 08:57:35.706024+00', '2026-12-20 08:57:36.263967+00', false, '2026-12-20 08:57:35.702331+00'),
	('26f4c605-b5a3-4c26-9ba6-191fa2b7dbf3', 'acct_5f43468ec1bf0379c44a', 'prod_26f4c605b5a34c269ba6191fa2b7dbf3', '{"name": "Paused edit", "active": true, "default_price": "price_7da73907393a2d50fa77", "metadata.creator_id": "27cec16f-aca7-4a6e-9e06-d9c43d4eca13", "metadata.shelfsync_product_id": "26f4c605-b5a3-4c26-9ba6-191fa2b7dbf3"}', '{"name": "Paused edit", "active": true, "default_price": "price_7da73907393a2d50fa77", "metadata.creator_id": "27cec16f-aca7-4a6e-9e06-d9c43d4eca13", "metadata.shelfsync_product_id": "26f4c605-b5a3-4c26-9ba6-191fa2b7dbf3"}', '{"67d3e908-7d43-4902-8391-6de5c33ed774": {"active": true, "meter_id": null, "stripe_id": "price_7da73907393a2d50fa77"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_5f43468ec1bf0379c44a:73289ff917174349b0f8e379090d0338}', NULL, NULL, 1, '2026-12-20 08:57:35.742551+00', NULL, false, '2026-12-20 08:57:35.73902+00'),
	('26f4c605-b5a3-4c26-9ba6-191fa2b7dbf3', 'acct_5a4fd80597977f2bbd9e', 'prod_26f4c605b5a34c269ba6191fa2b7dbf3', '{"name": "Paused edit", "active": true, "default_price": "price_e550afb123a4221a2219", "metadata.creator_id": "27cec16f-aca7-4a6e-9e06-d9c43d4eca13", "metadata.shelfsync_product_id": "26f4c605-b5a3-4c26-9ba6-191fa2b7dbf3"}', '{"name": "Paused edit", "active": true, "default_price": "price_e550afb123a4221a2219", "metadata.creator_id": "27cec16f-aca7-4a6e-9e06-d9c43d4eca13", "metadata.shelfsync_product_id": "26f4c605-b5a3-4c26-9ba6-191fa2b7dbf3"}', '{"67d3e908-7d43-4902-8391-6de5c33ed774": {"active": true, "meter_id": null, "stripe_id": "price_e550afb123a4221a2219"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_5a4fd80597977f2bbd9e:d6d8763f3d2948efbde9d85ff61fcc5e}', NULL, NULL, 1, NULL, NULL, false, '2026-12-20 08:57:36.361062+00'),
	('41a047ac-cb4e-429d-a6c4-f2ed0fe3a926', 'acct_0f108ae697ad2e5855e4', 'prod_41a047accb4e429da6c4f2ed0fe3a926', '{"name": "First", "active": true, "default_price": "price_a602c087fe5571321073", "metadata.creator_id": "5cab0d81-1654-458f-80f6-247158085887", "metadata.shelfsync_product_id": "41a047ac-cb4e-429d-a6c4-f2ed0fe3a926"}', '{"name": "First", "active": true, "default_price": "price_a602c087fe5571321073", "metadata.creator_id": "5cab0d81-1654-458f-80f6-247158085887", "metadata.shelfsync_product_id": "41a047ac-cb4e-429d-a6c4-f2ed0fe3a926"}', '{"edec1735-18cd-4716-a5b8-5e62127825fb": {"active": true, "meter_id": null, "stripe_id": "price_a602c087fe5571321073"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_0f108ae697ad2e5855e4:70595d399420457eacc1fd65258f09b2}', NULL, NULL, 1, '2026-12-20 08:57:35.778604+00', NULL, false, '2026-12-20 08:57:35.775079+00'),
	('72f1c353-c4e3-42a3-9129-e793f483394a', 'acct_0f108ae697ad2e5855e4', 'prod_72f1c353c4e342a39129e793f483394a', '{"name": "Second", "active": true, "default_price": "price_6fe79f9507372bada1ca", "metadata.creator_id": "5cab0d81-1654-458f-80f6-247158085887", "metadata.shelfsync_product_id": "72f1c353-c4e3-42a3-9129-e793f483394a"}', '{"name": "Second", "active": true, "default_price": "price_6fe79f9507372bada1ca", "metadata.creator_id": "5cab0d81-1654-458f-80f6-247158085887", "metadata.shelfsync_product_id": "72f1c353-c4e3-42a3-9129-e793f483394a"}', '{"671575dc-74fd-4ce2-a8ef-ca11443be5bb": {"active": true, "meter_id": null, "stripe_id": "price_6fe79f9507372bada1ca"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_0f108ae697ad2e5855e4:a2ecb6d6fe3940c49972db836765b076}', NULL, NULL, 1, '2026-12-20 08:57:35.794299+00', NULL, false, '2026-12-20 08:57:35.790302+00'),
	('74324ecf-f71f-4004-9374-200d80ef87e0', 'acct_5a4fd80597977f2bbd9e', 'prod_74324ecff71f40049374200d80ef87e0', NULL, NULL, '{}', '{}', '{}', false, false, NULL, '[]', '{}', NULL, NULL, NULL, NULL, NULL, false, '2026-12-20 08:57:36.363477+00'),
	('dcde2c17-d5e5-4652-a295-5f9d4d2c91dd', 'acct_38af62fe9e6bb8836246', 'prod_dcde2c17d5e54652a2955f9d4d2c91dd', '{"name": "Swept", "active": true, "default_price": "price_787d1f0fbb9d4f71f6c4", "metadata.creator_id": "ccf392c6-d148-4f59-8efb-3faa0d4febb7", "metadata.shelfsync_product_id": "dcde2c17-d5e5-4652-a295-5f9d4d2c91dd"}', '{"name": "Swept", "active": true, "default_price": "price_787d1f0fbb9d4f71f6c4", "metadata.creator_id": "ccf392c6-d148-4f59-8efb-3faa0d4febb7", "metadata.shelfsync_product_id": "dcde2c17-d5e5-4652-a295-5f9d4d2c91dd"}', '{"b9334ce6-e58c-45f7-b779-3b3592e2ea70": {"active": true, "meter_id": null, "stripe_id": "price_787d1f0fbb9d4f71f6c4"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_38af62fe9e6bb8836246:70fab6e38b15471e9651bdf0eda487fa}', '{"key": "shelfsync:acct_38af62fe9e6bb8836246:bee710f3ad3a43a4a6ebc4f52feafc8d", "fields": {"description": null}}', NULL, 1, NULL, NULL, false, '2026-12-20 08:57:36.451857+00'),
	('88623fa9-79d6-478a-9162-68a60283873a', 'acct_143a7535d12e677de9ae', 'prod_88623fa979d6478a916268a60283873a', '{"name": "Drifted", "active": true, "default_price": "price_286ae8bbce0f3c41f47e", "metadata.creator_id": "8493c7e9-ad6b-4740-9c98-de47f06581a4", "metadata.shelfsync_product_id": "88623fa9-79d6-478a-9162-68a60283873a"}', '{"name": "Drifted", "active": true, "default_price": "price_286ae8bbce0f3c41f47e", "metadata.creator_id": "8493c7e9-ad6b-4740-9c98-de47f06581a4", "metadata.shelfsync_product_id": "88623fa9-79d6-478a-9162-68a60283873a"}', '{"96d6fc80-a047-45f7-af1d-89198552c669": {"active": true, "meter_id": null, "stripe_id": "price_286ae8bbce0f3c41f47e"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_143a7535d12e677de9ae:cf7a0518dedc4aa4b8ba1229e321195d}', NULL, NULL, 1, '2026-12-20 08:57:35.832155+00', NULL, false, '2026-12-20 08:57:35.828686+00'),
	('f43d20bc-5d8d-415a-9414-76c52740d906', 'acct_1444648d0c1c1b24540a', 'prod_f43d20bc5d8d415a941476c52740d906', '{"name": "Plan", "active": true, "default_price": "price_1d1833bdd55be9cd9432", "metadata.creator_id": "8b00887d-f6ff-43e5-826f-12208e005326", "metadata.shelfsync_product_id": "f43d20bc-5d8d-415a-9414-76c52740d906"}', '{"name": "Plan", "active": true, "default_price": "price_1d1833bdd55be9cd9432", "metadata.creator_id": "8b00887d-f6ff-43e5-826f-12208e005326", "metadata.shelfsync_product_id": "f43d20bc-5d8d-415a-9414-76c52740d906"}', '{"2a2447d1-960b-4542-98da-c7b654d7ff71": {"active": false, "meter_id": null, "stripe_id": "price_d2e3b64a096b507afd93"}, "f52f1aac-a46a-4a2c-911b-24ee3791cfc7": {"active": true, "meter_id": null, "stripe_id": "price_1d1833bdd55be9cd9432"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_1444648d0c1c1b24540a:672f7f6c843842778e33336be6abdef3,shelfsync:acct_1444648d0c1c1b24540a:6f64d2fe5f5f4040bf13a70e8e6711e7,shelfsync:acct_1444648d0c1c1b24540a:f38e3f524f2b4aeda682f42ba9830d4f,shelfsync:acct_1444648d0c1c1b24540a:2cdcc5f6a73c49df96ee5782ec09488a}', NULL, NULL, 2, '2026-12-20 08:57:36.186211+00', NULL, false, '2026-12-20 08:57:36.151019+00'),
	('54c9b0d8-d959-44d1-90b5-3e2d9402f3ff', 'acct_1444648d0c1c1b24540a', 'prod_54c9b0d8d95944d190b53e2d9402f3ff', '{"name": "Dunned", "active": true, "default_price": "price_e833a1c7f344e7e802b8", "metadata.creator_id": "8b00887d-f6ff-43e5-826f-12208e005326", "metadata.shelfsync_product_id": "54c9b0d8-d959-44d1-90b5-3e2d9402f3ff"}', '{"name": "Dunned", "active": true, "default_price": "price_e833a1c7f344e7e802b8", "metadata.creator_id": "8b00887d-f6ff-43e5-826f-12208e005326", "metadata.shelfsync_product_id": "54c9b0d8-d959-44d1-90b5-3e2d9402f3ff"}', '{"70b770f3-c127-4fc1-9279-a1f83b622d57": {"active": true, "meter_id": null, "stripe_id": "price_e833a1c7f344e7e802b8"}}', '{}', '{}', false, false, NULL, '[]', '{shelfsync:acct_1444648d0c1c1b24540a:9c4568171e9c477b8a0874762b1f4a7d}', NULL, NULL, 1, '2026-12-20 08:57:35.889117+00', NULL, false, '2026-12-20 08:57:35.885128+00'),
	('f3207f15-13ff-4dec-94c6-964e3f40032f', 'acct_ad82ca51697f2f68a25b', 'prod_f3207f1513ff4dec94c6964e3f40032f', NULL, NULL, '{}', '{}', '{}', false, false, '{"op": "product.create", "key": "shelfsync:acct_ad82ca51697f2f68a25b:358cbf0f0f514dfeb4d81e0befc1557e", "sends": 1, "fields": {"name": "Lost product", "active": true, "metadata.creator_id": "3d186f12-5af1-4b35-90d3-1cc299752a3c", "metadata.shelfsync_product_id": "f3207f15-13ff-4dec-94c6-964e3f40032f"}, "looked": false, "params": {"id": "prod_f3207f1513ff4dec94c6964e3f40032f", "name": "Lost product", "active": true, "metadata": {"creator_id": "3d186f12-5af1-4b35-90d3-1cc299752a3c", "shelfsync_product_id": "f3207f15-13ff-4dec-94c6-964e3f40032f"}, "default_price_data": {"currency": "usd", "metadata": {"shelfsync_price_id": "a4a6e465-affb-4b7d-8f82-9781ebf4e0a3"}, "unit_amount": 1500}}, "target": null, "version": 1, "price_id": "a4a6e465-affb-4b7d-8f82-9781ebf4e0a3", "started_at": "2026-12-20T08:57:36.280923Z"}', '[]', '{shelfsync:acct_ad82ca51697f2f68a25b:358cbf0f0f514dfeb4d81e0befc1557e}', NULL, NULL, NULL, NULL, NULL, false, '2026-12-20 08:57:36.285721+00'),
	('42a124ca-f05a-4a02-966d-d5674c5e1b38', 'acct_1444648d0c1c1b24540a', 'prod_42a124caf05a4a02966dd5674c5e1b38', '{"name": "Storage", "active": true, "default_price": "price_bc824d128a984b287e08", "metadata.creator_id": "8b00887d-f6ff-43e5-826f-12208e005326", "metadata.shelfsync_product_id": "42a124ca-f05a-4a02-966d-d5674c5e1b38"}', '{"name": "Storage", "active": true, "default_price": "price_bc824d128a984b287e08", "metadata.creator_id": "8b00887d-f6ff-43e5-826f-12208e005326", "metadata.shelfsync_product_id": "42a124ca-f05a-4a02-966d-d5674c5e1b38"}', '{"dc657636-cc9b-4ac0-b16c-335eb7938bd5": {"active": true, "meter_id": "mtr_8777c115ea07027f2d43", "stripe_id": "price_bc824d128a984b287e08"}, "f9d97c2e-1384-4848-a54f-13c3945bb853": {"active": false, "meter_id": "mtr_8777c115ea07027f2d43", "stripe_id": "price_e790ac67527b9fc75dea"}}', '{"mtr_8777c115ea07027f2d43": {"active": true, "created": 1797757055, "formula": "sum", "windowed": false, "value_key": "value", "event_name": "shelfsync_42a124caf05a4a02966dd5674c5e1b38_sum", "customer_key": "stripe_customer_id"}}', '{}', false, false, NULL, '[]', '{shelfsync:acct_1444648d0c1c1b24540a:d001cf52d6294f5eafb3794f10e359ef,shelfsync:acct_1444648d0c1c1b24540a:09fb1631302542bfb10576f4a1bfc6fe,shelfsync:acct_1444648d0c1c1b24540a:1e659fbcb38842d4948a67ca5dc6fc4c,shelfsync:acct_1444648d0c1c1b24540a:ccd016cdddc44eeba9610812c8474399,shelfsync:acct_1444648d0c1c1b24540a:5ad298bc575d4d718a00d28e3b4245f4,shelfsync:acct_1444648d0c1c1b24540a:ae8b865949894aeab970169587590399,shelfsync:acct_1444648d0c1c1b24540a:359c14f3623841a4a3206b543a8d2589}', NULL, NULL, 2, '2026-12-20 08:57:36.186211+00', NULL, false, '2026-12-20 08:57:36.165084+00'),
	('d8e8548a-a783-4501-b19b-481c26bf57c1', 'acct_ad82ca51697f2f68a25b', 'prod_d8e8548aa7834501b19b481c26bf57c1', '{"name": "Lost meter", "active": true, "metadata.creator_id": "3d186f12-5af1-4b35-90d3-1cc299752a3c", "metadata.shelfsync_product_id": "d8e8548a-a783-4501-b19b-481c26bf57c1"}', '{"name": "Lost meter", "active": true, "metadata.creator_id": "3d186f12-5af1-4b35-90d3-1cc299752a3c", "metadata.shelfsync_product_id": "d8e8548a-a783-4501-b19b-481c26bf57c1"}', '{}', '{}', '{}', false, false, '{"op": "meter.create", "key": "shelfsync:acct_ad82ca51697f2f68a25b:d9838bfe401a4d7da5b0a50b3c03827a", "sends": 1, "fields": {}, "looked": false, "params": {"event_name": "shelfsync_d8e8548aa7834501b19b481c26bf57c1_sum", "display_name": "Lost meter", "value_settings": {"event_payload_key": "value"}, "customer_mapping": {"type": "by_id", "event_payload_key": "stripe_customer_id"}, "default_aggregation": {"formula": "sum"}}, "target": null, "version": 1, "price_id": null, "started_at": "2026-12-20T08:57:36.310141Z"}', '[]', '{shelfsync:acct_ad82ca51697f2f68a25b:322b2b6aeaad42de863dd9b1e9e08526,shelfsync:acct_ad82ca51697f2f68a25b:d9838bfe401a4d7da5b0a50b3c03827a}', NULL, NULL, NULL, NULL, NULL, false, '2026-12-20 08:57:36.314249+00');

INSERT INTO public.moves (job_id, account_id, subscription_id, customer_id, product_id, from_stripe_id, to_stripe_id, state, cutoff, on_renewal, period_start, look_at, moved_at, error, counted, changed_at) VALUES
	('1be27993-6826-4cd2-9cef-7fa175f5fd86', 'acct_1444648d0c1c1b24540a', 'sub_7dbb1cc5f3f8430a3fff', 'cus_58d4e5f695011bb25b8e', '42a124ca-f05a-4a02-966d-d5674c5e1b38', 'price_e790ac67527b9fc75dea', 'price_bc824d128a984b287e08', 'waiting', NULL, true, 1797757056, 1800435456, NULL, NULL, false, '2026-12-20 08:57:36.213132+00'),
	('d77aa163-e5fa-4fe8-9ce2-f768e1ac2b90', 'acct_1444648d0c1c1b24540a', 'sub_6ba6d0ac256ba911ae93', 'cus_06c3da52879a23a4d1f7', 'f43d20bc-5d8d-415a-9414-76c52740d906', 'price_d2e3b64a096b507afd93', 'price_1d1833bdd55be9cd9432', 'moved', 1797757056, false, 1797757055, 1800435455, 1797757056, NULL, false, '2026-12-20 08:57:36.510378+00'),
	('d77aa163-e5fa-4fe8-9ce2-f768e1ac2b90', 'acct_1444648d0c1c1b24540a', 'sub_9a612cef08fe7b87f8b1', 'cus_aa0da4f56208259d4d6f', 'f43d20bc-5d8d-415a-9414-76c52740d906', 'price_d2e3b64a096b507afd93', 'price_1d1833bdd55be9cd9432', 'moving', 1797757056, false, 1797757055, 1800435455, NULL, NULL, false, '2026-12-20 08:57:36.511602+00');

INSERT INTO public.notes (name, value, written_at) VALUES
	('platform_account:b4b9ff9eef771943', 'acct_3090903f01fd8919379c', '2026-12-20 08:57:34.878745+00');

INSERT INTO public.prices (id, seq, product_id, currency, pricing_model, amount_minor, minimum_minor, maximum_minor, tiers, tiers_mode, billing_interval, billing_interval_count, trial_period_days, usage_type, aggregate_usage, tax_behavior, metadata, is_active, is_default, slot, created_at, updated_at) OVERRIDING SYSTEM VALUE VALUES
	('c25a9cb5-c128-4db4-ac05-f7b8cd4e7fde', 1, '481e2266-dd18-41ae-8be7-f58030bae04e', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', false, false, NULL, '2026-12-20 08:57:34.914261+00', '2026-12-20 08:57:34.96721+00'),
	('5273a500-4c60-4270-b4ff-19b8909dd10e', 2, '481e2266-dd18-41ae-8be7-f58030bae04e', 'usd', 'standard', 1750, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:34.967231+00', '2026-12-20 08:57:34.967231+00'),
	('4e571a7c-912f-4529-b55a-f2dad94816d0', 3, '48306ce6-3f08-495e-971e-127d448ccf5d', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, 'month', 1, 14, 'licensed', NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:34.972728+00', '2026-12-20 08:57:34.972728+00'),
	('a319f8bc-24d6-49fe-aeab-e3f7f37597e9', 4, '48306ce6-3f08-495e-971e-127d448ccf5d', 'usd', 'standard', 15000, NULL, NULL, '[]', NULL, 'year', 1, 14, 'licensed', NULL, NULL, '{}', true, false, 2, '2026-12-20 08:57:34.972785+00', '2026-12-20 08:57:34.972785+00'),
	('b760e2ed-228d-41d8-85db-06e05fa867aa', 5, '48306ce6-3f08-495e-971e-127d448ccf5d', 'jpy', 'standard', 1500, NULL, NULL, '[]', NULL, 'month', 1, 14, 'licensed', NULL, NULL, '{}', true, false, 3, '2026-12-20 08:57:34.972808+00', '2026-12-20 08:57:34.972808+00'),
	('005d452f-7ea3-4029-9bc9-5330a6abb26e', 6, 'c2ab4cd1-38b9-42fe-bc34-8048ea71cde1', 'usd', 'tiered', NULL, NULL, NULL, '[{"up_to": 10, "flat_minor": 500, "unit_minor": 200}, {"up_to": null, "flat_minor": null, "unit_minor": 1.5}]', 'graduated', 'month', 1, NULL, 'licensed', NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:34.976627+00', '2026-12-20 08:57:34.976627+00'),
	('f2f3b7a4-65bb-4344-ae19-118b9c731831', 7, 'f1fdb748-7547-4ed6-8b38-3d557c1d4650', 'usd', 'tiered', NULL, NULL, NULL, '[{"up_to": 10, "flat_minor": 500, "unit_minor": 200}, {"up_to": null, "flat_minor": null, "unit_minor": 1.5}]', 'volume', 'month', 1, NULL, 'licensed', NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:34.979472+00', '2026-12-20 08:57:34.979472+00'),
	('508ba166-d2a5-4fce-a37b-2ff23b49fbda', 8, '4980c0cd-2a1d-429e-bd0d-046fa79cb588', 'usd', 'pay_what_you_want', 1500, 500, 5000, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:34.982423+00', '2026-12-20 08:57:34.982423+00'),
	('10d3bfea-a7c1-4312-9770-18f09c95ce4d', 9, 'ddbfa7cc-c53c-462c-8012-601ed80f884a', 'usd', 'pay_what_you_want', 1500, 500, NULL, '[]', NULL, 'month', 3, NULL, 'licensed', NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:34.984671+00', '2026-12-20 08:57:34.984671+00'),
	('a0f30842-a0f4-4016-b930-6812353eef6d', 10, 'b22bf052-675e-4ea6-8709-853af9cfc5ef', 'usd', 'standard', 10, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'licensed', NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:34.986657+00', '2026-12-20 08:57:34.986657+00'),
	('f9bb54f5-534d-4616-9504-942d2a9ef303', 11, '498b230c-c110-4203-a2d8-921908cac13d', 'usd', 'standard', 0.04, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'metered', 'max', NULL, '{}', true, true, 1, '2026-12-20 08:57:34.988495+00', '2026-12-20 08:57:34.988495+00'),
	('000d2d26-0499-4826-852f-b29cd81ce3f1', 12, 'de2c00bc-246c-4565-bcf0-a7a217203d7f', 'usd', 'standard', 0.04, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'metered', 'last_during_period', NULL, '{}', true, true, 1, '2026-12-20 08:57:34.990445+00', '2026-12-20 08:57:34.990445+00'),
	('33d0f906-8222-4dc8-b6a3-26a61132e93c', 13, 'b49f338a-d496-4cf4-b4d8-364bafea5927', 'kwd', 'standard', 1250, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:34.992441+00', '2026-12-20 08:57:34.992441+00'),
	('7cae2d45-a823-481b-8acb-4718cd394d7c', 14, '1bc6ec6e-e542-4f32-bbd6-3365d6b2acc6', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:34.994265+00', '2026-12-20 08:57:34.994265+00'),
	('b7e61ee1-d236-4876-8256-18754e0b3c11', 15, '89edd95c-8184-4d6a-aa70-eb040b1fc1cb', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:35.181874+00', '2026-12-20 08:57:35.181874+00'),
	('841eed33-2793-47a9-99b0-5e7085e49d1e', 16, '0abee6e2-f36d-46a8-8fe6-a0424c8e6d49', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:35.2137+00', '2026-12-20 08:57:35.2137+00'),
	('fa43a4b4-676f-4d96-8336-cd78dccb0724', 17, 'f142369f-e1f2-40c5-b57d-c16e6c109c0f', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:35.275497+00', '2026-12-20 08:57:35.275497+00'),
	('3645f2ca-da25-4b4c-989e-d538b0bfe66c', 18, '20715a07-4f8c-4c9e-a5d0-ece54c07aae5', 'usd', 'standard', 900, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:35.29763+00', '2026-12-20 08:57:35.29763+00'),
	('2699270a-983e-4505-9b65-c43480783ff2', 19, '4aaac13f-90ea-4df4-aa72-52ea7ad98ee3', 'usd', 'standard', 500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:35.495651+00', '2026-12-20 08:57:35.495651+00'),
	('d48187db-31c6-45bf-93da-b70c8125b565', 20, 'b161106d-e137-4b07-b9e3-acee770068b2', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:35.51946+00', '2026-12-20 08:57:35.51946+00'),
	('98a88506-4ca6-40b1-92a4-3a05d23be7f1', 21, 'b161106d-e137-4b07-b9e3-acee770068b2', 'eur', 'standard', 1400, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, false, 2, '2026-12-20 08:57:35.519501+00', '2026-12-20 08:57:35.519501+00'),
	('43a8c054-4e83-4a29-b078-dbf1f2235259', 22, 'b161106d-e137-4b07-b9e3-acee770068b2', 'gbp', 'standard', 2000, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, 'inclusive', '{"for": "UK"}', true, false, 3, '2026-12-20 08:57:35.602463+00', '2026-12-20 08:57:35.602463+00'),
	('9592f100-019d-4f77-8e1f-8586ef082dd0', 25, '31660358-fbed-45e4-9220-cf4805989f2c', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:35.695347+00', '2026-12-20 08:57:35.695347+00'),
	('ab85052f-2a68-41ed-b916-1b73bdae86e6', 26, '2858e338-583b-40c1-89c6-9210d65e9e08', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:35.710908+00', '2026-12-20 08:57:35.710908+00'),
	('edec1735-18cd-4716-a5b8-5e62127825fb', 28, '41a047ac-cb4e-429d-a6c4-f2ed0fe3a926', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:35.768202+00', '2026-12-20 08:57:35.768202+00'),
	('671575dc-74fd-4ce2-a8ef-ca11443be5bb', 29, '72f1c353-c4e3-42a3-9129-e793f483394a', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:35.783338+00', '2026-12-20 08:57:35.783338+00'),
	('96d6fc80-a047-45f7-af1d-89198552c669', 30, '88623fa9-79d6-478a-9162-68a60283873a', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:35.821447+00', '2026-12-20 08:57:35.821447+00'),
	('b9334ce6-e58c-45f7-b779-3b3592e2ea70', 31, 'dcde2c17-d5e5-4652-a295-5f9d4d2c91dd', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:35.842231+00', '2026-12-20 08:57:35.842231+00'),
	('70b770f3-c127-4fc1-9279-a1f83b622d57', 33, '54c9b0d8-d959-44d1-90b5-3e2d9402f3ff', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'licensed', NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:35.878379+00', '2026-12-20 08:57:35.878379+00'),
	('f295890d-2b39-4f95-bffc-81c0f7e383ee', 34, '06e9f0d9-3395-4321-a6ef-affebbd30a7d', 'usd', 'standard', 10, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'metered', 'sum', NULL, '{}', true, true, 1, '2026-12-20 08:57:35.894395+00', '2026-12-20 08:57:35.894395+00'),
	('c2a0ca55-a45e-44ac-88df-5594a1ad1360', 35, 'e8947b13-0680-4a35-948c-7e50a82c06b1', 'usd', 'standard', 10, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'metered', 'last_ever', NULL, '{}', true, true, 1, '2026-12-20 08:57:35.930477+00', '2026-12-20 08:57:35.930477+00'),
	('2a2447d1-960b-4542-98da-c7b654d7ff71', 32, 'f43d20bc-5d8d-415a-9414-76c52740d906', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'licensed', NULL, NULL, '{}', false, false, NULL, '2026-12-20 08:57:35.86242+00', '2026-12-20 08:57:36.087989+00'),
	('f52f1aac-a46a-4a2c-911b-24ee3791cfc7', 37, 'f43d20bc-5d8d-415a-9414-76c52740d906', 'usd', 'standard', 2000, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'licensed', NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:36.088009+00', '2026-12-20 08:57:36.088009+00'),
	('f9d97c2e-1384-4848-a54f-13c3945bb853', 36, '42a124ca-f05a-4a02-966d-d5674c5e1b38', 'usd', 'standard', 10, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'metered', 'sum', NULL, '{}', false, false, NULL, '2026-12-20 08:57:35.960022+00', '2026-12-20 08:57:36.091535+00'),
	('dc657636-cc9b-4ac0-b16c-335eb7938bd5', 38, '42a124ca-f05a-4a02-966d-d5674c5e1b38', 'usd', 'standard', 20, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'metered', 'sum', NULL, '{}', true, true, 1, '2026-12-20 08:57:36.091553+00', '2026-12-20 08:57:36.091553+00'),
	('a4a6e465-affb-4b7d-8f82-9781ebf4e0a3', 39, 'f3207f15-13ff-4dec-94c6-964e3f40032f', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:36.270119+00', '2026-12-20 08:57:36.270119+00'),
	('f168c816-1749-4c92-97fd-33108a479417', 23, 'bcdc3494-b8d1-4cd4-8dda-046419514f49', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', false, false, NULL, '2026-12-20 08:57:35.660494+00', '2026-12-20 08:57:36.272895+00'),
	('5f02473b-28bc-4c9d-a92b-892709257f61', 40, 'bcdc3494-b8d1-4cd4-8dda-046419514f49', 'usd', 'standard', 2100, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:36.272914+00', '2026-12-20 08:57:36.272914+00'),
	('d4b33e41-d7bf-4166-88ef-f09357f1f402', 41, 'd8e8548a-a783-4501-b19b-481c26bf57c1', 'usd', 'standard', 10, NULL, NULL, '[]', NULL, 'month', 1, NULL, 'metered', 'sum', NULL, '{}', true, true, 1, '2026-12-20 08:57:36.27577+00', '2026-12-20 08:57:36.27577+00'),
	('8ddc5d3b-33b1-4219-abda-e7ac63f20d6b', 24, '56a7ab2d-3ed4-4bac-bde7-458de1e8e573', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', false, false, NULL, '2026-12-20 08:57:35.679385+00', '2026-12-20 08:57:36.317962+00'),
	('1c7f2979-f236-4ae9-9773-4263941f2ca9', 42, '56a7ab2d-3ed4-4bac-bde7-458de1e8e573', 'usd', 'standard', 2200, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:36.317982+00', '2026-12-20 08:57:36.317982+00'),
	('79fb2cee-08d1-456f-835f-6573e2639577', 43, 'b73c6d66-e63f-49ae-9428-cd2b975dadb2', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:36.339854+00', '2026-12-20 08:57:36.339854+00'),
	('67d3e908-7d43-4902-8391-6de5c33ed774', 27, '26f4c605-b5a3-4c26-9ba6-191fa2b7dbf3', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', false, false, NULL, '2026-12-20 08:57:35.732259+00', '2026-12-20 08:57:36.344921+00'),
	('1e9ec3ed-3eaf-47f3-a2e1-1da29d7a2b5f', 44, '26f4c605-b5a3-4c26-9ba6-191fa2b7dbf3', 'usd', 'standard', 2300, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:36.344941+00', '2026-12-20 08:57:36.344941+00'),
	('ece02cd5-d135-437d-9298-f07fcdf300bb', 45, '74324ecf-f71f-4004-9374-200d80ef87e0', 'usd', 'standard', 1500, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:36.348404+00', '2026-12-20 08:57:36.348404+00'),
	('ae5df9db-e603-4f15-af25-c4980f7027ab', 46, '1ea85c6e-8aaf-4f43-9078-1c7198b57617', 'usd', 'standard', 100, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', true, true, 1, '2026-12-20 08:57:36.406889+00', '2026-12-20 08:57:36.406889+00');

INSERT INTO public.product_counts (creator_id, status, sync_state, delta, folded) VALUES
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'synced', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'synced', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'inactive', 'pending', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'synced', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'synced', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'synced', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'synced', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'synced', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'synced', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'synced', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'synced', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'synced', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'inactive', 'synced', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'inactive', 'pending', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'synced', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'synced', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'archived', 'pending', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'archived', 'pending', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'archived', 'synced', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'synced', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'synced', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'deleted', 'pending', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'deleted', 'pending', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'deleted', 'synced', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'synced', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'synced', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'synced', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'synced', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'failed', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'synced', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', -1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'synced', 1, false),
	('e679cf2a-554d-48c5-8d02-81c74b3896e4', 'active', 'pending', -1, false),
	('5e96a8a2-6eb9-4f7d-9412-f5ca1da731a0', 'active', 'pending', 1, false),
	('5e96a8a2-6eb9-4f7d-9412-f5ca1da731a0', 'active', 'pending', -1, false),
	('5e96a8a2-6eb9-4f7d-9412-f5ca1da731a0', 'active', 'synced', 1, false),
	('5e96a8a2-6eb9-4f7d-9412-f5ca1da731a0', 'active', 'pending', 1, false),
	('5e96a8a2-6eb9-4f7d-9412-f5ca1da731a0', 'active', 'synced', -1, false),
	('5e96a8a2-6eb9-4f7d-9412-f5ca1da731a0', 'active', 'pending', -1, false),
	('5e96a8a2-6eb9-4f7d-9412-f5ca1da731a0', 'active', 'synced', 1, false),
	('3d186f12-5af1-4b35-90d3-1cc299752a3c', 'active', 'pending', 1, false),
	('3d186f12-5af1-4b35-90d3-1cc299752a3c', 'active', 'synced', 1, false),
	('3d186f12-5af1-4b35-90d3-1cc299752a3c', 'active', 'pending', -1, false),
	('3d186f12-5af1-4b35-90d3-1cc299752a3c', 'active', 'pending', 1, false),
	('3d186f12-5af1-4b35-90d3-1cc299752a3c', 'active', 'synced', 1, false),
	('3d186f12-5af1-4b35-90d3-1cc299752a3c', 'active', 'pending', -1, false),
	('3d186f12-5af1-4b35-90d3-1cc299752a3c', 'active', 'pending', 1, false),
	('3d186f12-5af1-4b35-90d3-1cc299752a3c', 'active', 'synced', 1, false),
	('3d186f12-5af1-4b35-90d3-1cc299752a3c', 'active', 'pending', -1, false),
	('3d186f12-5af1-4b35-90d3-1cc299752a3c', 'active', 'pending', 1, false),
	('3d186f12-5af1-4b35-90d3-1cc299752a3c', 'active', 'synced', 1, false),
	('3d186f12-5af1-4b35-90d3-1cc299752a3c', 'active', 'pending', -1, false),
	('27cec16f-aca7-4a6e-9e06-d9c43d4eca13', 'active', 'pending', 1, false),
	('27cec16f-aca7-4a6e-9e06-d9c43d4eca13', 'active', 'pending', -1, false),
	('27cec16f-aca7-4a6e-9e06-d9c43d4eca13', 'active', 'synced', 1, false),
	('27cec16f-aca7-4a6e-9e06-d9c43d4eca13', 'active', 'pending', 1, false),
	('27cec16f-aca7-4a6e-9e06-d9c43d4eca13', 'active', 'synced', -1, false),
	('27cec16f-aca7-4a6e-9e06-d9c43d4eca13', 'active', 'pending', -1, false),
	('27cec16f-aca7-4a6e-9e06-d9c43d4eca13', 'active', 'synced', 1, false),
	('5cab0d81-1654-458f-80f6-247158085887', 'active', 'pending', 1, false),
	('5cab0d81-1654-458f-80f6-247158085887', 'active', 'pending', -1, false),
	('5cab0d81-1654-458f-80f6-247158085887', 'active', 'synced', 1, false),
	('5cab0d81-1654-458f-80f6-247158085887', 'active', 'pending', 1, false),
	('5cab0d81-1654-458f-80f6-247158085887', 'active', 'pending', -1, false),
	('5cab0d81-1654-458f-80f6-247158085887', 'active', 'synced', 1, false),
	('8493c7e9-ad6b-4740-9c98-de47f06581a4', 'active', 'pending', 1, false),
	('8493c7e9-ad6b-4740-9c98-de47f06581a4', 'active', 'synced', 1, false),
	('8493c7e9-ad6b-4740-9c98-de47f06581a4', 'active', 'pending', -1, false),
	('ccf392c6-d148-4f59-8efb-3faa0d4febb7', 'active', 'pending', 1, false),
	('ccf392c6-d148-4f59-8efb-3faa0d4febb7', 'active', 'pending', -1, false),
	('ccf392c6-d148-4f59-8efb-3faa0d4febb7', 'active', 'synced', 1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'pending', 1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'synced', 1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'pending', -1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'pending', 1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'synced', 1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'pending', -1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'pending', 1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'synced', 1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'pending', -1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'pending', 1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'synced', 1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'pending', -1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'pending', 1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'synced', 1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'pending', -1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'synced', -1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'pending', 1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'synced', -1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'pending', 1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'synced', 1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'pending', -1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'synced', 1, false),
	('8b00887d-f6ff-43e5-826f-12208e005326', 'active', 'pending', -1, false),
	('3d186f12-5af1-4b35-90d3-1cc299752a3c', 'active', 'pending', 1, false),
	('3d186f12-5af1-4b35-90d3-1cc299752a3c', 'active', 'synced', -1, false),
	('3d186f12-5af1-4b35-90d3-1cc299752a3c', 'active', 'pending', 1, false),
	('3d186f12-5af1-4b35-90d3-1cc299752a3c', 'active', 'pending', 1, false),
	('3d186f12-5af1-4b35-90d3-1cc299752a3c', 'active', 'synced', -1, false),
	('3d186f12-5af1-4b35-90d3-1cc299752a3c', 'active', 'pending', 1, false),
	('3d186f12-5af1-4b35-90d3-1cc299752a3c', 'active', 'pending', 1, false),
	('27cec16f-aca7-4a6e-9e06-d9c43d4eca13', 'active', 'pending', 1, false),
	('27cec16f-aca7-4a6e-9e06-d9c43d4eca13', 'active', 'synced', -1, false),
	('27cec16f-aca7-4a6e-9e06-d9c43d4eca13', 'active', 'pending', 1, false),
	('5cab0d81-1654-458f-80f6-247158085887', 'active', 'synced', -1, false),
	('5cab0d81-1654-458f-80f6-247158085887', 'archived', 'pending', 1, false),
	('5cab0d81-1654-458f-80f6-247158085887', 'active', 'pending', 1, false),
	('ccf392c6-d148-4f59-8efb-3faa0d4febb7', 'active', 'pending', 1, false),
	('ccf392c6-d148-4f59-8efb-3faa0d4febb7', 'active', 'synced', -1, false);

INSERT INTO public.products (id, seq, creator_id, version, status, product_type, name, description, images, features, tags, category, sku, slug, metadata, statement_descriptor, unit_label, tax_category, subtype, unit, usage_unit, custom_attributes, display_on_storefront, failed_payment_action, charge_day, first_payment_type, fee_type_ids, archived_at, archived_reason, deleted_at, deletion_reason, sync_state, sync_error, created_at, updated_at) OVERRIDING SYSTEM VALUE VALUES
	('481e2266-dd18-41ae-8be7-f58030bae04e', 1, 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 2, 'active', 'one_time', 'Guide à l''été', '100% "field" notes;
C:\notes 🌿', '{https://shop.example/a.png,cover.jpg}', '{Maps,"Two, or more"}', '{print,new}', 'Books', '00417', 'guide', '{"cohort": "spring"}', 'FIELD GUIDE', 'per printed copy', 'txcd_10000000', 'credits', '{"plural": "copies", "singular": "copy"}', NULL, '{"pages": 120, "weight": 0.25}', false, NULL, NULL, NULL, '{f6125a9f-a437-4c3a-bdae-16effba209a0}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:34.91401+00', '2026-12-20 08:57:34.967366+00'),
	('48306ce6-3f08-495e-971e-127d448ccf5d', 2, 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 1, 'active', 'subscription', 'Club', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, 15, 'non_initial', '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:34.97232+00', '2026-12-20 08:57:34.97232+00'),
	('c2ab4cd1-38b9-42fe-bc34-8048ea71cde1', 3, 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 1, 'active', 'subscription', 'Seats, graduated', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:34.976429+00', '2026-12-20 08:57:34.976429+00'),
	('f1fdb748-7547-4ed6-8b38-3d557c1d4650', 4, 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 1, 'active', 'subscription', 'Seats, volume', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:34.979305+00', '2026-12-20 08:57:34.979305+00'),
	('4980c0cd-2a1d-429e-bd0d-046fa79cb588', 5, 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 1, 'active', 'one_time', 'Tip', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:34.982282+00', '2026-12-20 08:57:34.982282+00'),
	('ddbfa7cc-c53c-462c-8012-601ed80f884a', 6, 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 1, 'active', 'subscription', 'Patron', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:34.984558+00', '2026-12-20 08:57:34.984558+00'),
	('b22bf052-675e-4ea6-8709-853af9cfc5ef', 7, 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 1, 'active', 'usage_based', 'Licences', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:34.986547+00', '2026-12-20 08:57:34.986547+00'),
	('498b230c-c110-4203-a2d8-921908cac13d', 8, 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 1, 'active', 'usage_based', 'Requests, max', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, 'requests', '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:34.988386+00', '2026-12-20 08:57:34.988386+00'),
	('de2c00bc-246c-4565-bcf0-a7a217203d7f', 9, 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 1, 'active', 'usage_based', 'Requests, last_during_period', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, 'requests', '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:34.990345+00', '2026-12-20 08:57:34.990345+00'),
	('b49f338a-d496-4cf4-b4d8-364bafea5927', 10, 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 1, 'inactive', 'one_time', 'Draft', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:34.992346+00', '2026-12-20 08:57:34.992346+00'),
	('1bc6ec6e-e542-4f32-bbd6-3365d6b2acc6', 11, 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 2, 'archived', 'one_time', 'Archived', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', '2026-12-20 08:57:35.178386+00', 'Out of print', NULL, NULL, 'synced', NULL, '2026-12-20 08:57:34.994176+00', '2026-12-20 08:57:35.178494+00'),
	('89edd95c-8184-4d6a-aa70-eb040b1fc1cb', 12, 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 2, 'active', 'one_time', 'Deleted', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, '2026-12-20 08:57:35.207117+00', 'Mistake', 'synced', NULL, '2026-12-20 08:57:35.181731+00', '2026-12-20 08:57:35.207117+00'),
	('cd0de78d-567c-4852-a479-40a42d9a7019', 14, 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 1, 'active', 'subscription', 'No price yet', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'feature', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:35.245469+00', '2026-12-20 08:57:35.245469+00'),
	('0abee6e2-f36d-46a8-8fe6-a0424c8e6d49', 13, 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 2, 'active', 'one_time', 'Edited in Stripe', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:35.213556+00', '2026-12-20 08:57:35.266272+00'),
	('f142369f-e1f2-40c5-b57d-c16e6c109c0f', 15, 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 1, 'active', 'one_time', 'Failed', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'failed', 'Stripe refused this product: The sandbox was told to reject this request.', '2026-12-20 08:57:35.275358+00', '2026-12-20 08:57:35.275358+00'),
	('20715a07-4f8c-4c9e-a5d0-ece54c07aae5', 16, 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 1, 'active', 'one_time', 'Made once', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:35.297423+00', '2026-12-20 08:57:35.297423+00'),
	('4aaac13f-90ea-4df4-aa72-52ea7ad98ee3', 17, 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 1, 'active', 'one_time', 'From a file', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:35.49552+00', '2026-12-20 08:57:35.49552+00'),
	('b161106d-e137-4b07-b9e3-acee770068b2', 18, '5e96a8a2-6eb9-4f7d-9412-f5ca1da731a0', 2, 'active', 'one_time', 'Unheld prices', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:35.51922+00', '2026-12-20 08:57:35.602905+00'),
	('31660358-fbed-45e4-9220-cf4805989f2c', 21, '3d186f12-5af1-4b35-90d3-1cc299752a3c', 1, 'active', 'one_time', 'Cued', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:35.695234+00', '2026-12-20 08:57:35.695234+00'),
	('2858e338-583b-40c1-89c6-9210d65e9e08', 22, '3d186f12-5af1-4b35-90d3-1cc299752a3c', 1, 'active', 'one_time', 'Unheard', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:35.710781+00', '2026-12-20 08:57:35.710781+00'),
	('72f1c353-c4e3-42a3-9129-e793f483394a', 25, '5cab0d81-1654-458f-80f6-247158085887', 1, 'active', 'one_time', 'Second', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:35.783228+00', '2026-12-20 08:57:35.783228+00'),
	('88623fa9-79d6-478a-9162-68a60283873a', 26, '8493c7e9-ad6b-4740-9c98-de47f06581a4', 1, 'active', 'one_time', 'Drifted', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:35.8213+00', '2026-12-20 08:57:35.8213+00'),
	('54c9b0d8-d959-44d1-90b5-3e2d9402f3ff', 29, '8b00887d-f6ff-43e5-826f-12208e005326', 1, 'active', 'subscription', 'Dunned', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, 'pause', NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:35.878265+00', '2026-12-20 08:57:35.878265+00'),
	('06e9f0d9-3395-4321-a6ef-affebbd30a7d', 30, '8b00887d-f6ff-43e5-826f-12208e005326', 1, 'active', 'usage_based', 'Calls', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:35.894269+00', '2026-12-20 08:57:35.894269+00'),
	('e8947b13-0680-4a35-948c-7e50a82c06b1', 31, '8b00887d-f6ff-43e5-826f-12208e005326', 1, 'active', 'usage_based', 'Level', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:35.930337+00', '2026-12-20 08:57:35.930337+00'),
	('f43d20bc-5d8d-415a-9414-76c52740d906', 28, '8b00887d-f6ff-43e5-826f-12208e005326', 2, 'active', 'subscription', 'Plan', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:35.86228+00', '2026-12-20 08:57:36.088165+00'),
	('42a124ca-f05a-4a02-966d-d5674c5e1b38', 32, '8b00887d-f6ff-43e5-826f-12208e005326', 2, 'active', 'usage_based', 'Storage', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'synced', NULL, '2026-12-20 08:57:35.959903+00', '2026-12-20 08:57:36.091645+00'),
	('f3207f15-13ff-4dec-94c6-964e3f40032f', 33, '3d186f12-5af1-4b35-90d3-1cc299752a3c', 1, 'active', 'one_time', 'Lost product', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'pending', NULL, '2026-12-20 08:57:36.269964+00', '2026-12-20 08:57:36.269964+00'),
	('bcdc3494-b8d1-4cd4-8dda-046419514f49', 19, '3d186f12-5af1-4b35-90d3-1cc299752a3c', 2, 'active', 'one_time', 'Lost price', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'pending', NULL, '2026-12-20 08:57:35.660344+00', '2026-12-20 08:57:36.273014+00'),
	('56a7ab2d-3ed4-4bac-bde7-458de1e8e573', 20, '3d186f12-5af1-4b35-90d3-1cc299752a3c', 2, 'active', 'one_time', 'Doubted price', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'pending', NULL, '2026-12-20 08:57:35.679267+00', '2026-12-20 08:57:36.318088+00'),
	('26f4c605-b5a3-4c26-9ba6-191fa2b7dbf3', 23, '27cec16f-aca7-4a6e-9e06-d9c43d4eca13', 2, 'active', 'one_time', 'Paused edit', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'pending', NULL, '2026-12-20 08:57:35.732118+00', '2026-12-20 08:57:36.345048+00'),
	('41a047ac-cb4e-429d-a6c4-f2ed0fe3a926', 24, '5cab0d81-1654-458f-80f6-247158085887', 2, 'archived', 'one_time', 'First', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', '2026-12-20 08:57:36.401188+00', 'Old', NULL, NULL, 'pending', NULL, '2026-12-20 08:57:35.768004+00', '2026-12-20 08:57:36.401188+00'),
	('dcde2c17-d5e5-4652-a295-5f9d4d2c91dd', 27, 'ccf392c6-d148-4f59-8efb-3faa0d4febb7', 2, 'active', 'one_time', 'Swept', 'Edited while out of reach', '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'pending', NULL, '2026-12-20 08:57:35.842107+00', '2026-12-20 08:57:36.443825+00'),
	('d8e8548a-a783-4501-b19b-481c26bf57c1', 34, '3d186f12-5af1-4b35-90d3-1cc299752a3c', 1, 'active', 'usage_based', 'Lost meter', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'pending', NULL, '2026-12-20 08:57:36.275672+00', '2026-12-20 08:57:36.275672+00'),
	('b73c6d66-e63f-49ae-9428-cd2b975dadb2', 35, '3d186f12-5af1-4b35-90d3-1cc299752a3c', 1, 'active', 'one_time', 'Dead worker', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'pending', NULL, '2026-12-20 08:57:36.339707+00', '2026-12-20 08:57:36.339707+00'),
	('74324ecf-f71f-4004-9374-200d80ef87e0', 36, '27cec16f-aca7-4a6e-9e06-d9c43d4eca13', 1, 'active', 'one_time', 'Paused create', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'pending', NULL, '2026-12-20 08:57:36.348278+00', '2026-12-20 08:57:36.348278+00'),
	('1ea85c6e-8aaf-4f43-9078-1c7198b57617', 37, '5cab0d81-1654-458f-80f6-247158085887', 1, 'active', 'one_time', 'Row 1', NULL, '{}', '{}', '{}', NULL, NULL, NULL, '{}', NULL, NULL, NULL, 'quantity', NULL, NULL, '{}', true, NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, 'pending', NULL, '2026-12-20 08:57:36.406746+00', '2026-12-20 08:57:36.406746+00');

INSERT INTO public.sales_calls (fingerprint, key, op, target, params, created_at) VALUES
	('\xe963e00d1f6cdcb918d2970ce51fa8c722c6912ce1f3c34f08be0c29f7d9637c', 'shelfsync:acct_1444648d0c1c1b24540a:2186227928314d75b5b3dce582701435', 'meter_event.create', NULL, '{"payload": {"value": "5", "stripe_customer_id": "cus_9c6687602590072ab205"}, "timestamp": 1797757056, "event_name": "shelfsync_06e9f0d933954321a6efaffebbd30a7d_sum", "identifier": "shelfsync_46323f47fed047fcbd9aff51c73b3970"}', '2026-12-20 08:57:36.476284+00'),
	('\xbde69915ff6bdff2bf4323db91e32e756e77a405e981d29d79f069b8a9e951dd', 'shelfsync:acct_1444648d0c1c1b24540a:d82a4b9a00694157bc5b8e8c5f7ea2c5', 'subscription.update', 'sub_9a612cef08fe7b87f8b1', '{"items": [{"id": "si_b48a7f5be88f16b2a08e", "price": "price_1d1833bdd55be9cd9432", "quantity": 2}], "proration_behavior": "create_prorations"}', '2026-12-20 08:57:36.512386+00');

INSERT INTO public.scanned (scan_id, kind, id) VALUES
	('8f119794-d94f-4daa-9f99-da8c5744fa21', 'products', 'prod_88623fa979d6478a916268a60283873a'),
	('13201cd6-0ab4-422e-a42d-803051a728d1', 'products', 'prod_dcde2c17d5e54652a2955f9d4d2c91dd');

INSERT INTO public.scans (id, name, phase, after, began_at) VALUES
	('639e36a9-d670-46c0-a700-3c9a2dc61736', '86e2b393-a72f-4bda-9655-82b6766f8b41', 'copy archived prices', NULL, '2026-12-20 08:57:36.414047+00'),
	('8f119794-d94f-4daa-9f99-da8c5744fa21', '2c477a28-b3d1-43fc-8d9d-8d42fffc5b68', 'prices', NULL, '2026-12-20 08:57:36.434424+00'),
	('13201cd6-0ab4-422e-a42d-803051a728d1', 'acct_38af62fe9e6bb8836246', 'prices', NULL, '2026-12-20 08:57:36.459404+00');

INSERT INTO public.staged (scan_id, kind, id, seq, stripe_product_id, body) OVERRIDING SYSTEM VALUE VALUES
	('639e36a9-d670-46c0-a700-3c9a2dc61736', 'product', 'prod_4e34e23893a79f42479d', 1, 'prod_4e34e23893a79f42479d', '{"id": "prod_4e34e23893a79f42479d", "url": null, "name": "Theirs 2", "type": "service", "active": true, "images": [], "object": "product", "created": 1797757055, "updated": 1797757055, "livemode": false, "metadata": {}, "tax_code": null, "shippable": null, "unit_label": null, "description": null, "default_price": "price_eccb91943140c864bb58", "marketing_features": [], "package_dimensions": null, "statement_descriptor": null}'),
	('639e36a9-d670-46c0-a700-3c9a2dc61736', 'product', 'prod_47f8e3cf75fff087859f', 2, 'prod_47f8e3cf75fff087859f', '{"id": "prod_47f8e3cf75fff087859f", "url": null, "name": "Theirs 1", "type": "service", "active": true, "images": [], "object": "product", "created": 1797757055, "updated": 1797757055, "livemode": false, "metadata": {}, "tax_code": null, "shippable": null, "unit_label": null, "description": null, "default_price": "price_db822a417bd8d163c823", "marketing_features": [], "package_dimensions": null, "statement_descriptor": null}'),
	('639e36a9-d670-46c0-a700-3c9a2dc61736', 'price', 'price_eccb91943140c864bb58', 3, 'prod_4e34e23893a79f42479d', '{"id": "price_eccb91943140c864bb58", "type": "one_time", "active": true, "object": "price", "created": 1797757055, "product": "prod_4e34e23893a79f42479d", "currency": "usd", "livemode": false, "metadata": {}, "nickname": null, "recurring": null, "lookup_key": null, "tiers_mode": null, "unit_amount": 500, "tax_behavior": "unspecified", "billing_scheme": "per_unit", "currency_options": {"usd": {"unit_amount": 500, "tax_behavior": "unspecified", "custom_unit_amount": null, "unit_amount_decimal": "500"}}, "custom_unit_amount": null, "transform_quantity": null, "unit_amount_decimal": "500"}'),
	('639e36a9-d670-46c0-a700-3c9a2dc61736', 'price', 'price_db822a417bd8d163c823', 4, 'prod_47f8e3cf75fff087859f', '{"id": "price_db822a417bd8d163c823", "type": "one_time", "active": true, "object": "price", "created": 1797757055, "product": "prod_47f8e3cf75fff087859f", "currency": "usd", "livemode": false, "metadata": {}, "nickname": null, "recurring": null, "lookup_key": null, "tiers_mode": null, "unit_amount": 500, "tax_behavior": "unspecified", "billing_scheme": "per_unit", "currency_options": {"usd": {"unit_amount": 500, "tax_behavior": "unspecified", "custom_unit_amount": null, "unit_amount_decimal": "500"}}, "custom_unit_amount": null, "transform_quantity": null, "unit_amount_decimal": "500"}');

INSERT INTO public.stripe_accounts (id, creator_id, state, charges_enabled, payouts_enabled, details_submitted, connected_via, connected_at, reconnected_at, authorized_at, deauthorized, swept_at) VALUES
	('acct_be2ec97753d9a95f5414', 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 'connected', NULL, NULL, NULL, 'admin', '2026-12-20 08:57:34.881561+00', NULL, NULL, false, NULL),
	('acct_87e12de152751b7b0996', '5e96a8a2-6eb9-4f7d-9412-f5ca1da731a0', 'connected', NULL, NULL, NULL, 'admin', '2026-12-20 08:57:35.51529+00', NULL, NULL, false, NULL),
	('acct_785570d37aece133b4da', 'd72a3115-5bc0-41e4-8b58-f73a67f9ef38', 'onboarding', NULL, NULL, NULL, NULL, '2026-12-20 08:57:35.646806+00', NULL, NULL, false, NULL),
	('acct_ad82ca51697f2f68a25b', '3d186f12-5af1-4b35-90d3-1cc299752a3c', 'connected', NULL, NULL, NULL, 'admin', '2026-12-20 08:57:35.656542+00', NULL, NULL, false, NULL),
	('acct_5f43468ec1bf0379c44a', '27cec16f-aca7-4a6e-9e06-d9c43d4eca13', 'connected', NULL, NULL, NULL, 'admin', '2026-12-20 08:57:35.728675+00', NULL, NULL, false, NULL),
	('acct_0f108ae697ad2e5855e4', '5cab0d81-1654-458f-80f6-247158085887', 'connected', NULL, NULL, NULL, 'admin', '2026-12-20 08:57:35.764705+00', NULL, NULL, false, NULL),
	('acct_39c3ef89e3a2a9012fd6', 'a6e83ca8-3e47-48cf-934f-fc1cb7b12e56', 'connected', NULL, NULL, NULL, 'admin', '2026-12-20 08:57:35.801826+00', NULL, NULL, false, NULL),
	('acct_143a7535d12e677de9ae', '8493c7e9-ad6b-4740-9c98-de47f06581a4', 'connected', NULL, NULL, NULL, 'admin', '2026-12-20 08:57:35.818325+00', NULL, NULL, false, NULL),
	('acct_1444648d0c1c1b24540a', '8b00887d-f6ff-43e5-826f-12208e005326', 'connected', NULL, NULL, NULL, 'admin', '2026-12-20 08:57:35.859336+00', NULL, NULL, false, NULL),
	('acct_5a4fd80597977f2bbd9e', '27cec16f-aca7-4a6e-9e06-d9c43d4eca13', 'revoked', NULL, NULL, NULL, 'admin', '2026-12-20 08:57:35.748598+00', NULL, NULL, false, NULL),
	('acct_38af62fe9e6bb8836246', 'ccf392c6-d148-4f59-8efb-3faa0d4febb7', 'connected', NULL, NULL, NULL, 'admin', '2026-12-20 08:57:35.839306+00', '2026-12-20 08:57:36.455782+00', NULL, false, NULL);

INSERT INTO public.stripe_reads (day, account_id, purpose, reads, last_read_at) VALUES
	('2026-12-20', 'acct_be2ec97753d9a95f5414', 'cue', 1, '2026-12-20 08:57:35.262169+00'),
	('2026-12-20', 'acct_be2ec97753d9a95f5414', 'look', 1, '2026-12-20 08:57:35.282817+00'),
	('2026-12-20', 'acct_87e12de152751b7b0996', 'cue', 8, '2026-12-20 08:57:35.62299+00'),
	('2026-12-20', 'acct_1444648d0c1c1b24540a', 'customer', 1, '2026-12-20 08:57:36.130645+00'),
	('2026-12-20', 'acct_39c3ef89e3a2a9012fd6', 'import', 2, '2026-12-20 08:57:36.423505+00'),
	('2026-12-20', 'acct_143a7535d12e677de9ae', 'reconcile', 1, '2026-12-20 08:57:36.434963+00'),
	('2026-12-20', 'acct_38af62fe9e6bb8836246', 'sweep', 1, '2026-12-20 08:57:36.459826+00'),
	('2026-12-20', 'acct_1444648d0c1c1b24540a', 'move', 2, '2026-12-20 08:57:36.491442+00');

INSERT INTO public.subscription_items (account_id, subscription_id, id, stripe_product_id, stripe_price_id, quantity, period_start, period_end, priced_at, previous_start) VALUES
	('acct_1444648d0c1c1b24540a', 'sub_73e17a0d16b775401f21', 'si_81fad755e0c5a3c2a833', 'prod_f43d20bc5d8d415a941476c52740d906', 'price_d2e3b64a096b507afd93', 1, 1797757055, 1800435455, 0, NULL),
	('acct_1444648d0c1c1b24540a', 'sub_30f495cd2d03e8c12c7c', 'si_db7592c68dc7e0b1be58', 'prod_06e9f0d933954321a6efaffebbd30a7d', 'price_4e127a55ad237e183da3', NULL, 1797757056, 1800435456, 0, NULL),
	('acct_1444648d0c1c1b24540a', 'sub_1a1e4001e25111256369', 'si_beb7228f7977830df8e8', 'prod_e8947b1306804a35948c7e50a82c06b1', 'price_3f2027de70b4f11a9d40', NULL, 1797757056, 1800435456, 0, NULL),
	('acct_1444648d0c1c1b24540a', 'sub_7dbb1cc5f3f8430a3fff', 'si_41b21b295dfd7983254b', 'prod_42a124caf05a4a02966dd5674c5e1b38', 'price_e790ac67527b9fc75dea', NULL, 1797757056, 1800435456, 0, NULL),
	('acct_1444648d0c1c1b24540a', 'sub_a400282268e8fbe38099', 'si_354bf6ffff0f80d0feaf', 'prod_54c9b0d8d95944d190b53e2d9402f3ff', 'price_e833a1c7f344e7e802b8', 1, 1797757055, 1800435455, 0, NULL),
	('acct_1444648d0c1c1b24540a', 'sub_6ba6d0ac256ba911ae93', 'si_dd458e0fc937ec938fa3', 'prod_f43d20bc5d8d415a941476c52740d906', 'price_1d1833bdd55be9cd9432', 3, 1797757055, 1800435455, 1797757056, NULL),
	('acct_1444648d0c1c1b24540a', 'sub_9a612cef08fe7b87f8b1', 'si_b48a7f5be88f16b2a08e', 'prod_f43d20bc5d8d415a941476c52740d906', 'price_1d1833bdd55be9cd9432', 2, 1797757055, 1800435455, 1797757056, NULL),
	('acct_1444648d0c1c1b24540a', 'sub_ac6782143d9449d3e8a9', 'si_366cd4fcb411b2cfcdba', 'prod_54c9b0d8d95944d190b53e2d9402f3ff', 'price_e833a1c7f344e7e802b8', 1, 1797757056, 1800435456, 0, NULL),
	('acct_1444648d0c1c1b24540a', 'sub_2b482def415ff20c0d27', 'si_ea5d166dfb793e6d0ac4', 'prod_54c9b0d8d95944d190b53e2d9402f3ff', 'price_e833a1c7f344e7e802b8', 1, 1797757056, 1800435456, 0, NULL);

INSERT INTO public.subscriptions (account_id, id, status, customer_id, event_created, read_at, changed_at) VALUES
	('acct_1444648d0c1c1b24540a', 'sub_73e17a0d16b775401f21', 'active', 'cus_595d96164a894141e7eb', 1797757055, NULL, '2026-12-20 08:57:36.021379+00'),
	('acct_1444648d0c1c1b24540a', 'sub_30f495cd2d03e8c12c7c', 'active', 'cus_9c6687602590072ab205', 1797757056, NULL, '2026-12-20 08:57:36.047643+00'),
	('acct_1444648d0c1c1b24540a', 'sub_1a1e4001e25111256369', 'active', 'cus_1bee73e82e2080ef2c49', 1797757056, NULL, '2026-12-20 08:57:36.052417+00'),
	('acct_1444648d0c1c1b24540a', 'sub_7dbb1cc5f3f8430a3fff', 'active', 'cus_58d4e5f695011bb25b8e', 1797757056, NULL, '2026-12-20 08:57:36.056598+00'),
	('acct_1444648d0c1c1b24540a', 'sub_a400282268e8fbe38099', 'canceled', 'cus_68244ed5f99ee2f6d0a5', 1797757056, NULL, '2026-12-20 08:57:36.060451+00'),
	('acct_1444648d0c1c1b24540a', 'sub_6ba6d0ac256ba911ae93', 'active', 'cus_06c3da52879a23a4d1f7', 1797757056, '2026-12-20 08:57:36.497787+00', '2026-12-20 08:57:36.539922+00'),
	('acct_1444648d0c1c1b24540a', 'sub_9a612cef08fe7b87f8b1', 'active', 'cus_aa0da4f56208259d4d6f', 1797757056, NULL, '2026-12-20 08:57:36.546445+00'),
	('acct_1444648d0c1c1b24540a', 'sub_ac6782143d9449d3e8a9', 'past_due', 'cus_44d4cc2920ef76a25649', 1797757056, NULL, '2026-12-20 08:57:36.556329+00'),
	('acct_1444648d0c1c1b24540a', 'sub_2b482def415ff20c0d27', 'active', 'cus_1e424e2b75d58f04182f', 1797757056, NULL, '2026-12-20 08:57:36.568698+00');

INSERT INTO public.tokens (token_hash, purpose, creator_id, expires_at) VALUES
	('\x189e0b12ecb5999558d687ff8c1c2ca356ee754355a7c7cf9ad269afcee3a35f', 'dashboard_session', 'e679cf2a-554d-48c5-8d02-81c74b3896e4', '2026-12-20 20:57:35.321709+00'),
	('\xfc40ec2413304fef8cf44fcb643f9b3fa4561ca5c46492904c1862c7c77d2bdf', 'login_link', 'e679cf2a-554d-48c5-8d02-81c74b3896e4', '2026-12-20 09:12:35.483936+00'),
	('\xecd4ced0a232b693446acb8858696918265414e3c3e6e23fee498c9894e55a18', 'onboarding_refresh', 'd72a3115-5bc0-41e4-8b58-f73a67f9ef38', '2026-12-20 09:57:35.64756+00'),
	('\x8fd2762ef33bc99e6db7cb25cd0c9890fe8c5c8e2e1224ebf23f712d4a978ddf', 'onboarding_return', 'd72a3115-5bc0-41e4-8b58-f73a67f9ef38', '2026-12-21 08:57:35.647829+00'),
	('\x10d52e10e738f0f1061a67ebd617862e57871455c0b577c6d66bb9db1de9bbd3', 'oauth_state', 'd72a3115-5bc0-41e4-8b58-f73a67f9ef38', '2026-12-20 09:27:35.652202+00'),
	('\xc16b39c4adda15695b714992100a7a21f058c0994462a3d62c6dcd1d50353819', 'dashboard_session', '5cab0d81-1654-458f-80f6-247158085887', '2026-12-20 20:57:36.370594+00');

INSERT INTO public.uploads (id, creator_id, filename, options, content, job_id, created_at) VALUES
	('327aea2c-e10a-4aec-89ea-703f5bdd31ad', 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 'products.csv', '{"currency": null, "encoding": null, "decimal_mark": null}', NULL, '31cc52d7-c1ca-40ec-ba81-772005aad4f4', '2026-12-20 08:57:35.433837+00'),
	('f75838b0-752e-4470-9376-d1be466edbba', 'e679cf2a-554d-48c5-8d02-81c74b3896e4', 'products.csv', '{"currency": null, "encoding": null, "decimal_mark": null}', '\x6e616d653b70726963650a5374616765643b372c35300a', NULL, '2026-12-20 08:57:35.478345+00'),
	('03d7dec0-a27a-41d1-8b24-2bac5a3adae7', '5cab0d81-1654-458f-80f6-247158085887', 'products.csv', '{"currency": null, "encoding": null, "decimal_mark": null}', NULL, '1fe813c8-0ffa-427f-85a3-e6ba3aecd6cc', '2026-12-20 08:57:36.386721+00');

INSERT INTO public.usage_records (id, seq, series_id, product_id, identifier, quantity, occurred_at, subscription_id, adds_up, state, report_id, may_be_late, parked_code, parked_reason, created_at) OVERRIDING SYSTEM VALUE VALUES
	('47adb45f-0117-40e1-92fa-d05a4de1ea9b', 1, '98ed1d6a-178b-4b92-a70e-afa82ec4e02a', '06e9f0d9-3395-4321-a6ef-affebbd30a7d', 'first', 2.5, 1797757056, 'sub_30f495cd2d03e8c12c7c', true, 'reported', '99c0386d-b82f-4518-b68e-6f26a1221cf7', false, NULL, NULL, '2026-12-20 08:57:36.069554+00'),
	('92a4a1af-c4c9-439d-8590-d0169678dd30', 2, '1c3e2e19-f934-4364-86ac-bca7b1a43c1c', 'e8947b13-0680-4a35-948c-7e50a82c06b1', NULL, 9, 1797757056, 'sub_1a1e4001e25111256369', false, 'reported', 'ad93ae98-f874-41f7-a964-e44eefb50886', false, NULL, NULL, '2026-12-20 08:57:36.07495+00'),
	('ffe6d034-c45d-4847-ae58-9b8c2d948ba6', 3, 'c85a7cea-b7cc-4aa7-bfb3-dd2903c63f42', '42a124ca-f05a-4a02-966d-d5674c5e1b38', NULL, 4, 1797757056, 'sub_7dbb1cc5f3f8430a3fff', true, 'reported', 'a96b4a2d-bbc7-4956-bd4d-f41be0ee38fb', false, NULL, NULL, '2026-12-20 08:57:36.079649+00'),
	('651672f5-4b6b-45c8-9cb5-b22bdbc747f5', 5, '03914e7f-30a7-4738-b0ac-ab2ca8adca80', '06e9f0d9-3395-4321-a6ef-affebbd30a7d', NULL, 40, 1797757056, NULL, NULL, 'parked', NULL, false, 'NO_SUBSCRIPTION', 'This customer has no metered subscription to this product.', '2026-12-20 08:57:36.086038+00'),
	('0dc38b04-1374-44f0-8199-5373be00ae82', 4, '03914e7f-30a7-4738-b0ac-ab2ca8adca80', '06e9f0d9-3395-4321-a6ef-affebbd30a7d', NULL, 30, 1797757056, NULL, NULL, 'dismissed', NULL, true, NULL, NULL, '2026-12-20 08:57:36.083184+00'),
	('22403166-30be-4075-b2a4-181dd88449ea', 6, '98ed1d6a-178b-4b92-a70e-afa82ec4e02a', '06e9f0d9-3395-4321-a6ef-affebbd30a7d', NULL, 5, 1797757056, 'sub_30f495cd2d03e8c12c7c', true, 'pending', '46323f47-fed0-47fc-bd9a-ff51c73b3970', false, NULL, NULL, '2026-12-20 08:57:36.467888+00'),
	('0c724a58-e275-4426-857c-2e8ffdb1d2a6', 7, '98ed1d6a-178b-4b92-a70e-afa82ec4e02a', '06e9f0d9-3395-4321-a6ef-affebbd30a7d', NULL, 7, 1797757056, 'sub_30f495cd2d03e8c12c7c', true, 'pending', NULL, false, NULL, NULL, '2026-12-20 08:57:36.482154+00');

INSERT INTO public.usage_reports (id, series_id, account_id, subscription_id, meter_id, adds_up, value, "timestamp", period_end, params, state, first_sent_at, last_sent_at) VALUES
	('99c0386d-b82f-4518-b68e-6f26a1221cf7', '98ed1d6a-178b-4b92-a70e-afa82ec4e02a', 'acct_1444648d0c1c1b24540a', 'sub_30f495cd2d03e8c12c7c', 'mtr_edb39943ef5a9010f4e2', true, 2.5, 1797757056, 1800435456, '{"payload": {"value": "2.5", "stripe_customer_id": "cus_9c6687602590072ab205"}, "timestamp": 1797757056, "event_name": "shelfsync_06e9f0d933954321a6efaffebbd30a7d_sum", "identifier": "shelfsync_99c0386db82f4518b68e6f26a1221cf7"}', 'reported', 1797757056, 1797757056),
	('ad93ae98-f874-41f7-a964-e44eefb50886', '1c3e2e19-f934-4364-86ac-bca7b1a43c1c', 'acct_1444648d0c1c1b24540a', 'sub_1a1e4001e25111256369', 'mtr_e716993d079eb74d39d4', false, 9, 1797757056, 1800435456, '{"payload": {"value": "9", "stripe_customer_id": "cus_1bee73e82e2080ef2c49"}, "timestamp": 1797757056, "event_name": "shelfsync_e8947b1306804a35948c7e50a82c06b1_last", "identifier": "shelfsync_ad93ae98f87441f7a964e44eefb50886"}', 'reported', 1797757056, 1797757056),
	('a96b4a2d-bbc7-4956-bd4d-f41be0ee38fb', 'c85a7cea-b7cc-4aa7-bfb3-dd2903c63f42', 'acct_1444648d0c1c1b24540a', 'sub_7dbb1cc5f3f8430a3fff', 'mtr_8777c115ea07027f2d43', true, 4, 1797757056, 1800435456, '{"payload": {"value": "4", "stripe_customer_id": "cus_58d4e5f695011bb25b8e"}, "timestamp": 1797757056, "event_name": "shelfsync_42a124caf05a4a02966dd5674c5e1b38_sum", "identifier": "shelfsync_a96b4a2dbbc74956bd4df41be0ee38fb"}', 'reported', 1797757056, 1797757056),
	('46323f47-fed0-47fc-bd9a-ff51c73b3970', '98ed1d6a-178b-4b92-a70e-afa82ec4e02a', 'acct_1444648d0c1c1b24540a', 'sub_30f495cd2d03e8c12c7c', 'mtr_edb39943ef5a9010f4e2', true, 5, 1797757056, 1800435456, '{"payload": {"value": "5", "stripe_customer_id": "cus_9c6687602590072ab205"}, "timestamp": 1797757056, "event_name": "shelfsync_06e9f0d933954321a6efaffebbd30a7d_sum", "identifier": "shelfsync_46323f47fed047fcbd9aff51c73b3970"}', 'open', 1797757056, 1797757056);

INSERT INTO public.usage_series (id, product_id, customer_id, renewed_at, looked_at, misses) VALUES
	('98ed1d6a-178b-4b92-a70e-afa82ec4e02a', '06e9f0d9-3395-4321-a6ef-affebbd30a7d', 'cus_9c6687602590072ab205', 0, 0, 0),
	('1c3e2e19-f934-4364-86ac-bca7b1a43c1c', 'e8947b13-0680-4a35-948c-7e50a82c06b1', 'cus_1bee73e82e2080ef2c49', 0, 0, 0),
	('c85a7cea-b7cc-4aa7-bfb3-dd2903c63f42', '42a124ca-f05a-4a02-966d-d5674c5e1b38', 'cus_58d4e5f695011bb25b8e', 0, 0, 0),
	('03914e7f-30a7-4738-b0ac-ab2ca8adca80', '06e9f0d9-3395-4321-a6ef-affebbd30a7d', 'cus_unknown', 0, 1797757056, 1);

SELECT pg_catalog.setval('public.history_seq_seq', 51, true);

SELECT pg_catalog.setval('public.job_errors_seq_seq', 3, true);

SELECT pg_catalog.setval('public.prices_seq_seq', 46, true);

SELECT pg_catalog.setval('public.products_seq_seq', 37, true);

SELECT pg_catalog.setval('public.staged_seq_seq', 4, true);

SELECT pg_catalog.setval('public.usage_records_seq_seq', 7, true);

ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);

ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_key_hash_key UNIQUE (key_hash);

ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.creators
    ADD CONSTRAINT creators_onboarding_account_id_key UNIQUE (onboarding_account_id);

ALTER TABLE ONLY public.creators
    ADD CONSTRAINT creators_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.creators
    ADD CONSTRAINT creators_stripe_account_id_key UNIQUE (stripe_account_id);

ALTER TABLE ONLY public.due
    ADD CONSTRAINT due_pkey PRIMARY KEY (kind, key);

ALTER TABLE ONLY public.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.failed_invoices
    ADD CONSTRAINT failed_invoices_pkey PRIMARY KEY (account_id, id);

ALTER TABLE ONLY public.fee_types
    ADD CONSTRAINT fee_types_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.history
    ADD CONSTRAINT history_pkey PRIMARY KEY (product_id, seq);

ALTER TABLE ONLY public.idempotent_requests
    ADD CONSTRAINT idempotent_requests_pkey PRIMARY KEY (key_hash);

ALTER TABLE ONLY public.job_chunks
    ADD CONSTRAINT job_chunks_pkey PRIMARY KEY (job_id, "position");

ALTER TABLE ONLY public.job_errors
    ADD CONSTRAINT job_errors_pkey PRIMARY KEY (job_id, seq);

ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.mirrors
    ADD CONSTRAINT mirrors_account_id_stripe_product_id_key UNIQUE (account_id, stripe_product_id);

ALTER TABLE ONLY public.mirrors
    ADD CONSTRAINT mirrors_pkey PRIMARY KEY (product_id, account_id);

ALTER TABLE ONLY public.moves
    ADD CONSTRAINT moves_pkey PRIMARY KEY (job_id, subscription_id);

ALTER TABLE ONLY public.notes
    ADD CONSTRAINT notes_pkey PRIMARY KEY (name);

ALTER TABLE ONLY public.prices
    ADD CONSTRAINT prices_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.prices
    ADD CONSTRAINT prices_slot UNIQUE (product_id, slot);

ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.sales_calls
    ADD CONSTRAINT sales_calls_pkey PRIMARY KEY (fingerprint);

ALTER TABLE ONLY public.scanned
    ADD CONSTRAINT scanned_pkey PRIMARY KEY (scan_id, kind, id);

ALTER TABLE ONLY public.scans
    ADD CONSTRAINT scans_name_key UNIQUE (name);

ALTER TABLE ONLY public.scans
    ADD CONSTRAINT scans_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.staged
    ADD CONSTRAINT staged_pkey PRIMARY KEY (scan_id, kind, id);

ALTER TABLE ONLY public.stripe_accounts
    ADD CONSTRAINT stripe_accounts_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.stripe_reads
    ADD CONSTRAINT stripe_reads_pkey PRIMARY KEY (day, account_id, purpose);

ALTER TABLE ONLY public.subscription_items
    ADD CONSTRAINT subscription_items_pkey PRIMARY KEY (account_id, subscription_id, id);

ALTER TABLE ONLY public.subscriptions
    ADD CONSTRAINT subscriptions_pkey PRIMARY KEY (account_id, id);

ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_pkey PRIMARY KEY (token_hash);

ALTER TABLE ONLY public.uploads
    ADD CONSTRAINT uploads_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.usage_records
    ADD CONSTRAINT usage_records_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.usage_reports
    ADD CONSTRAINT usage_reports_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.usage_series
    ADD CONSTRAINT usage_series_customer_id_product_id_key UNIQUE (customer_id, product_id);

ALTER TABLE ONLY public.usage_series
    ADD CONSTRAINT usage_series_pkey PRIMARY KEY (id);

CREATE INDEX api_keys_creator ON public.api_keys USING btree (creator_id);

CREATE INDEX creators_newest ON public.creators USING btree (created_at, id);

CREATE INDEX due_next ON public.due USING btree (priority, creator_id, ready_at) WHERE (ready_at IS NOT NULL);

CREATE INDEX events_age ON public.events USING btree (received_at);

CREATE INDEX events_parked ON public.events USING btree (parked_at) WHERE (parked_at IS NOT NULL);

CREATE INDEX failed_invoices_open ON public.failed_invoices USING btree (account_id, subscription_id) WHERE (state <> 'done'::text);

CREATE INDEX fee_types_creator ON public.fee_types USING btree (creator_id, created_at);

CREATE INDEX idempotent_requests_age ON public.idempotent_requests USING btree (created_at);

CREATE INDEX jobs_creator ON public.jobs USING btree (creator_id, created_at);

CREATE INDEX mirrors_cued ON public.mirrors USING btree (account_id, cued_at) WHERE (cued_at IS NOT NULL);

CREATE INDEX moves_subscription ON public.moves USING btree (account_id, subscription_id);

CREATE INDEX moves_uncounted ON public.moves USING btree (job_id, look_at) WHERE (NOT counted);

CREATE UNIQUE INDEX prices_one_default ON public.prices USING btree (product_id) WHERE is_default;

CREATE INDEX product_counts_creator ON public.product_counts USING btree (creator_id);

CREATE INDEX product_counts_unfolded ON public.product_counts USING btree (creator_id) WHERE (NOT folded);

CREATE INDEX products_by_status ON public.products USING btree (creator_id, shown_status, seq);

CREATE INDEX products_failed ON public.products USING btree (creator_id, seq) WHERE (sync_state = 'failed'::text);

CREATE INDEX products_newest ON public.products USING btree (creator_id, seq) WHERE (deleted_at IS NULL);

CREATE INDEX products_search ON public.products USING gin ((((((((name || ' '::text) || COALESCE(sku, ''::text)) || ' '::text) || COALESCE(slug, ''::text)) || ' '::text) || COALESCE(description, ''::text))) public.gin_trgm_ops);

CREATE UNIQUE INDEX products_sku ON public.products USING btree (creator_id, sku) WHERE ((deleted_at IS NULL) AND (sku IS NOT NULL));

CREATE UNIQUE INDEX products_slug ON public.products USING btree (creator_id, slug) WHERE ((deleted_at IS NULL) AND (slug IS NOT NULL));

CREATE INDEX staged_order ON public.staged USING btree (scan_id, kind, seq);

CREATE INDEX staged_product ON public.staged USING btree (scan_id, stripe_product_id);

CREATE INDEX stripe_accounts_creator ON public.stripe_accounts USING btree (creator_id);

CREATE INDEX stripe_accounts_unchecked ON public.stripe_accounts USING btree (COALESCE(swept_at, connected_at)) WHERE (state = 'connected'::text);

CREATE INDEX subscription_items_product ON public.subscription_items USING btree (account_id, stripe_product_id);

CREATE INDEX subscriptions_customer ON public.subscriptions USING btree (account_id, customer_id);

CREATE INDEX uploads_creator ON public.uploads USING btree (creator_id, created_at);

CREATE INDEX usage_records_age ON public.usage_records USING btree (created_at);

CREATE UNIQUE INDEX usage_records_identifier ON public.usage_records USING btree (product_id, identifier) WHERE (identifier IS NOT NULL);

CREATE INDEX usage_records_newest ON public.usage_records USING btree (product_id, seq);

CREATE INDEX usage_records_parked ON public.usage_records USING btree (product_id, seq) WHERE (state = 'parked'::text);

CREATE INDEX usage_records_pending ON public.usage_records USING btree (series_id, seq) WHERE (state = 'pending'::text);

CREATE INDEX usage_records_series ON public.usage_records USING btree (series_id, occurred_at, seq);

CREATE INDEX usage_reports_age ON public.usage_reports USING btree (period_end);

CREATE UNIQUE INDEX usage_reports_one_open ON public.usage_reports USING btree (series_id) WHERE (state = 'open'::text);

CREATE INDEX usage_reports_series ON public.usage_reports USING btree (series_id, "timestamp");

CREATE TRIGGER count_inserts AFTER INSERT ON public.products REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION public.count_products();

CREATE TRIGGER count_updates AFTER UPDATE ON public.products REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION public.count_products();

CREATE TRIGGER guard_price BEFORE INSERT OR DELETE OR UPDATE ON public.prices FOR EACH ROW EXECUTE FUNCTION public.guard_price();

ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_creator_id_fkey FOREIGN KEY (creator_id) REFERENCES public.creators(id);

ALTER TABLE ONLY public.creators
    ADD CONSTRAINT creators_stripe_account_id_fkey FOREIGN KEY (stripe_account_id) REFERENCES public.stripe_accounts(id);

ALTER TABLE ONLY public.fee_types
    ADD CONSTRAINT fee_types_creator_id_fkey FOREIGN KEY (creator_id) REFERENCES public.creators(id);

ALTER TABLE ONLY public.history
    ADD CONSTRAINT history_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id);

ALTER TABLE ONLY public.job_chunks
    ADD CONSTRAINT job_chunks_job_id_fkey FOREIGN KEY (job_id) REFERENCES public.jobs(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.job_errors
    ADD CONSTRAINT job_errors_job_id_fkey FOREIGN KEY (job_id) REFERENCES public.jobs(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_creator_id_fkey FOREIGN KEY (creator_id) REFERENCES public.creators(id);

ALTER TABLE ONLY public.mirrors
    ADD CONSTRAINT mirrors_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id);

ALTER TABLE ONLY public.prices
    ADD CONSTRAINT prices_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id);

ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_creator_id_fkey FOREIGN KEY (creator_id) REFERENCES public.creators(id);

ALTER TABLE ONLY public.scanned
    ADD CONSTRAINT scanned_scan_id_fkey FOREIGN KEY (scan_id) REFERENCES public.scans(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.staged
    ADD CONSTRAINT staged_scan_id_fkey FOREIGN KEY (scan_id) REFERENCES public.scans(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.stripe_accounts
    ADD CONSTRAINT stripe_accounts_creator_id_fkey FOREIGN KEY (creator_id) REFERENCES public.creators(id);

ALTER TABLE ONLY public.subscription_items
    ADD CONSTRAINT subscription_items_account_id_subscription_id_fkey FOREIGN KEY (account_id, subscription_id) REFERENCES public.subscriptions(account_id, id);

ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_creator_id_fkey FOREIGN KEY (creator_id) REFERENCES public.creators(id);

ALTER TABLE ONLY public.uploads
    ADD CONSTRAINT uploads_creator_id_fkey FOREIGN KEY (creator_id) REFERENCES public.creators(id);

ALTER TABLE ONLY public.uploads
    ADD CONSTRAINT uploads_job_id_fkey FOREIGN KEY (job_id) REFERENCES public.jobs(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.usage_records
    ADD CONSTRAINT usage_records_series_id_fkey FOREIGN KEY (series_id) REFERENCES public.usage_series(id);

ALTER TABLE ONLY public.usage_reports
    ADD CONSTRAINT usage_reports_series_id_fkey FOREIGN KEY (series_id) REFERENCES public.usage_series(id);

ALTER TABLE ONLY public.usage_series
    ADD CONSTRAINT usage_series_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id);
