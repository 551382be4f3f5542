AWSTemplateFormatVersion: "2010-09-09"
Transform: AWS::Serverless-2016-10-31
Description: Keelson, a serverless trading-strategy engine

Parameters:
  AlarmEmail:
    Type: String
    Default: ""
    Description: Where alarms are sent. Leave it empty for none.
  RequestsPerSecond:
    Type: Number
    Default: 20
    MinValue: 1
    Description: The most requests a second for the API, and as many again for the webhooks.

Conditions:
  HasAlarmEmail: !Not [!Equals [!Ref AlarmEmail, ""]]

Globals:
  Function:
    Runtime: java21
    Architectures: [arm64]
    MemorySize: 512
    # SnapStart works on published versions only, so every trigger calls this alias. Lambda deletes
    # a snapshot after 14 days without a call, which is what each KeepAlive event prevents.
    AutoPublishAlias: live
    SnapStart: {ApplyOn: PublishedVersions}
    LoggingConfig:
      LogGroup: !Ref Logs
    Environment:
      Variables:
        KEELSON_STACK: !Ref AWS::StackName
        KEELSON_TABLE: !Ref Table
        KEELSON_BUS: !Ref Bus
        KEELSON_KEY_SECRET: !Ref Key
        KEELSON_PASSWORD_SECRET: !Ref FirstPassword

Resources:
  Table:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: Retain
    UpdateReplacePolicy: Retain
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - {AttributeName: pk, AttributeType: S}
        - {AttributeName: sk, AttributeType: S}
        - {AttributeName: due_shard, AttributeType: "N"}
        - {AttributeName: due_at, AttributeType: "N"}
      KeySchema:
        - {AttributeName: pk, KeyType: HASH}
        - {AttributeName: sk, KeyType: RANGE}
      GlobalSecondaryIndexes:
        - IndexName: due
          KeySchema:
            - {AttributeName: due_shard, KeyType: HASH}
            - {AttributeName: due_at, KeyType: RANGE}
          Projection:
            ProjectionType: INCLUDE
            NonKeyAttributes: [due_group, expires_at]
      TimeToLiveSpecification: {AttributeName: expires_at, Enabled: true}
      PointInTimeRecoverySpecification: {PointInTimeRecoveryEnabled: true}

  # Retained like the table, whose secrets cannot be read without it. It must never be rotated.
  Key:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: Retain
    UpdateReplacePolicy: Retain
    Properties:
      Description: The key for the secrets in Keelson's table
      GenerateSecretString: {PasswordLength: 64, ExcludePunctuation: true}

  FirstPassword:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      Description: The first password of Keelson's user admin
      GenerateSecretString:
        PasswordLength: 24
        RequireEachIncludedType: true
        ExcludeCharacters: "\"'`\\$!"

  Bus:
    Type: AWS::Events::EventBus
    Properties:
      Name: !Ref AWS::StackName

  DeadLetters:
    Type: AWS::SQS::Queue
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      MessageRetentionPeriod: 1209600
      SqsManagedSseEnabled: true

  Logs:
    Type: AWS::Logs::LogGroup
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      RetentionInDays: 30

  Http:
    Type: AWS::Serverless::HttpApi
    Properties:
      # Each route has a limit of its own, so a flood of logins does not crowd out signals.
      DefaultRouteSettings:
        ThrottlingRateLimit: !Ref RequestsPerSecond
        ThrottlingBurstLimit: 100

  Dispatch:
    Type: AWS::Serverless::Function
    Properties:
      Description: Finds the runs that are due
      CodeUri: functions/engine/target/engine.zip
      AutoPublishAliasAllProperties: true
      Handler: dev.keelson.engine.DispatchHandler
      # With less, it would not get the processor time that a million due runs take.
      MemorySize: 1024
      Timeout: 50
      Policies:
        - Statement:
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: !Sub ${Table.Arn}/index/due
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:PutItem]
              Resource: !GetAtt Table.Arn
              Condition:
                ForAllValues:StringLike:
                  dynamodb:LeadingKeys: [due-shards]
            - Effect: Allow
              Action: [events:PutEvents]
              Resource: !GetAtt Bus.Arn
      # The next tick finds whatever an event was about, so none is retried.
      EventInvokeConfig:
        MaximumRetryAttempts: 0
        MaximumEventAgeInSeconds: 120
        DestinationConfig:
          OnFailure: {Type: SQS, Destination: !GetAtt DeadLetters.Arn}
      Events:
        Tick:
          Type: Schedule
          Properties:
            Schedule: cron(* * * * ? *)

  # An upgrade replaces webhooks, then evaluate, then api. Evaluate rewrites runs in the new format,
  # which an old webhooks could not wake. So does api, and an old evaluate could not run them.
  Evaluate:
    Type: AWS::Serverless::Function
    DependsOn: WebhooksAliaslive
    Properties:
      Description: Runs the cycles of a batch of runs
      CodeUri: functions/engine/target/engine.zip
      AutoPublishAliasAllProperties: true
      Handler: dev.keelson.engine.EvaluateHandler
      # More memory brings more processor. At 512 MB, a cycle of 100 markets can run out of time.
      MemorySize: 1024
      # Under a minute, so that the next tick can take over a cycle that died.
      Timeout: 50
      Policies:
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:Query]
              Resource: !GetAtt Table.Arn
              Condition:
                ForAllValues:StringLike:
                  dynamodb:LeadingKeys:
                    ["runs#*", "memory#*", "candles#*", "rest#*", "nonce#*", "config#*", "messages#*",
                     "orders#*", exchanges, telegram, installation, due-shards]
            - Effect: Allow
              Action: [dynamodb:PutItem]
              Resource: !GetAtt Table.Arn
              Condition:
                ForAllValues:StringLike:
                  dynamodb:LeadingKeys:
                    ["runs#*", "memory#*", "candles#*", "rest#*", "nonce#*", "cycles#*", "orders#*", "calls#*", log]
            - Effect: Allow
              Action: [secretsmanager:GetSecretValue]
              Resource: !Ref Key
      EventInvokeConfig:
        MaximumRetryAttempts: 0
        MaximumEventAgeInSeconds: 120
        DestinationConfig:
          OnFailure: {Type: SQS, Destination: !GetAtt DeadLetters.Arn}
      Events:
        KeepAlive:
          Type: Schedule
          Properties:
            Schedule: rate(1 day)
            Input: '{"keep_alive": true}'
        RunsDue:
          Type: EventBridgeRule
          Properties:
            EventBusName: !Ref Bus
            Pattern:
              source: [keelson]
              detail-type: [Runs Due]

  Api:
    Type: AWS::Serverless::Function
    DependsOn: EvaluateAliaslive
    Properties:
      Description: The API and the console
      CodeUri: functions/api/target/api.zip
      AutoPublishAliasAllProperties: true
      Handler: dev.keelson.api.ApiHandler
      # More memory brings more processor, which password hashes and backtests use.
      MemorySize: 1024
      Timeout: 29
      Policies:
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: !GetAtt Table.Arn
            - Effect: Allow
              Action: [events:PutEvents]
              Resource: !GetAtt Bus.Arn
            - Effect: Allow
              Action: [secretsmanager:GetSecretValue]
              Resource: [!Ref Key, !Ref FirstPassword]
      Events:
        KeepAlive:
          Type: Schedule
          Properties:
            Schedule: rate(1 day)
            Input: '{"keep_alive": true}'
        Everything:
          Type: HttpApi
          Properties:
            ApiId: !Ref Http
            PayloadFormatVersion: "2.0"

  # It faces strangers, so it can read no user, no config and no key.
  Webhooks:
    Type: AWS::Serverless::Function
    Properties:
      Description: Takes in Telegram updates and signals
      CodeUri: functions/webhooks/target/webhooks.zip
      AutoPublishAliasAllProperties: true
      Handler: dev.keelson.webhook.WebhooksHandler
      Timeout: 20
      Policies:
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:Query]
              Resource: !GetAtt Table.Arn
              Condition:
                ForAllValues:StringLike:
                  dynamodb:LeadingKeys:
                    ["runs#*", "messages#*", "channel#*", "failed#*", "listeners#*", signals, telegram,
                     telegram-moves, due-shards]
            - Effect: Allow
              Action: [dynamodb:PutItem]
              Resource: !GetAtt Table.Arn
              Condition:
                ForAllValues:StringLike:
                  dynamodb:LeadingKeys:
                    ["runs#*", "messages#*", "channel#*", "failed#*", telegram-chats, telegram-moves]
            - Effect: Allow
              Action: [dynamodb:DeleteItem]
              Resource: !GetAtt Table.Arn
              Condition:
                ForAllValues:StringLike:
                  dynamodb:LeadingKeys: ["failed#*"]
            - Effect: Allow
              Action: [events:PutEvents]
              Resource: !GetAtt Bus.Arn
      Events:
        KeepAlive:
          Type: Schedule
          Properties:
            Schedule: rate(1 day)
            Input: '{"keep_alive": true}'
        Plain:
          Type: HttpApi
          Properties:
            ApiId: !Ref Http
            Method: ANY
            Path: /webhooks/{proxy+}
            PayloadFormatVersion: "2.0"
        UnderApi:
          Type: HttpApi
          Properties:
            ApiId: !Ref Http
            Method: ANY
            Path: /api/webhooks/{proxy+}
            PayloadFormatVersion: "2.0"

  Alarms:
    Type: AWS::SNS::Topic

  AlarmSubscription:
    Type: AWS::SNS::Subscription
    Condition: HasAlarmEmail
    Properties:
      TopicArn: !Ref Alarms
      Protocol: email
      Endpoint: !Ref AlarmEmail

  DispatchErrors:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The dispatch function is failing
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{Name: FunctionName, Value: !Ref Dispatch}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  EvaluateErrors:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The evaluate function is failing
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{Name: FunctionName, Value: !Ref Evaluate}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  # Without a dimension it counts the whole region, whose functions share one limit.
  Throttles:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Lambda is refusing calls. Ask AWS to raise the account's concurrent executions
      Namespace: AWS/Lambda
      MetricName: Throttles
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  HttpErrors:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The API or the webhooks are answering with 5xx
      Namespace: AWS/ApiGateway
      MetricName: 5xx
      Dimensions: [{Name: ApiId, Value: !Ref Http}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  FailedCycles:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Cycles have kept failing for 5 minutes
      Namespace: Keelson
      MetricName: FailedCycles
      Dimensions: [{Name: Stack, Value: !Ref "AWS::StackName"}]
      Statistic: Sum
      Period: 60
      EvaluationPeriods: 5
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  OrderProblems:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A stop was refused, an order was rejected or is stuck, or a key was refused
      Namespace: Keelson
      MetricName: OrderProblems
      Dimensions: [{Name: Stack, Value: !Ref "AWS::StackName"}]
      Statistic: Sum
      Period: 60
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  UnknownOrder:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The fate of an order has been unknown for 5 minutes
      Namespace: Keelson
      MetricName: UnknownOrders
      Dimensions: [{Name: Stack, Value: !Ref "AWS::StackName"}]
      Statistic: Sum
      Period: 60
      EvaluationPeriods: 5
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  DeadLetter:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: An event could not be handled
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt DeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  NoTick:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The schedule has not fired for 5 minutes
      Namespace: AWS/Lambda
      MetricName: Invocations
      Dimensions: [{Name: FunctionName, Value: !Ref Dispatch}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: LessThanThreshold
      Threshold: 1
      TreatMissingData: breaching
      AlarmActions: [!Ref Alarms]

Outputs:
  ConsoleUrl:
    Value: !Sub https://${Http}.execute-api.${AWS::Region}.${AWS::URLSuffix}/console/
  FirstPasswordCommand:
    Description: Prints the first password of the user admin. An output itself is no place for a secret.
    Value: !Sub >-
      aws secretsmanager get-secret-value --region ${AWS::Region} --secret-id ${FirstPassword}
      --query SecretString --output text
  KeySecret:
    Value: !Ref Key
  TableName:
    Value: !Ref Table
